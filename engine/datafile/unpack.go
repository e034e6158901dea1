package datafile

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/suggest"
)

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// unpack returns the file within any layers of gzip and zip. A workbook stays packed.
func (r *reader) unpack(name string, data []byte) (string, []byte) {
	const deepest = 4
	for range deepest {
		switch {
		case bytes.HasPrefix(data, []byte("\x1f\x8b")):
			r.format("gzip")
			name, data = strings.TrimSuffix(strings.ToLower(name), ".gz"), r.gunzip(data)
		case isZip(data) && !r.isWorkbook(r.archive(data)):
			member := r.member(r.archive(data))
			r.format("zip (" + member.Name + ")")
			name, data = member.Name, r.readMember(member)
		default:
			return name, data
		}
	}
	r.failf("the file is packed %d times or more\n  unpack it first", deepest)
	return "", nil
}

// gunzip counts the bytes before it keeps them, so that a file past the limit takes no memory.
func (r *reader) gunzip(data []byte) []byte {
	z, err := gzip.NewReader(bytes.NewReader(data))
	r.check(err)
	size, err := io.Copy(io.Discard, io.LimitReader(z, MaxUnpacked+1))
	r.check(err)
	r.limitUnpacked(uint64(size))
	r.check(z.Reset(bytes.NewReader(data)))
	content := make([]byte, size)
	_, err = io.ReadFull(z, content)
	r.check(err)
	return content
}

func (r *reader) archive(data []byte) *zip.Reader {
	z, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to these paths
		r.check(err)
	}
	return z
}

func (r *reader) isWorkbook(z *zip.Reader) bool {
	if part(z, "xl/workbook.bin") != nil || part(z, "content.xml") != nil {
		r.failf("a workbook in the format xlsb or ods cannot be read\n  save it as xlsx or CSV")
	}
	return part(z, "xl/workbook.xml") != nil
}

func part(z *zip.Reader, name string) *zip.File {
	for _, f := range z.File {
		if strings.EqualFold(strings.ReplaceAll(f.Name, `\`, "/"), name) {
			return f
		}
	}
	return nil
}

// member returns the archive's only data file, or the chosen one.
func (r *reader) member(z *zip.Reader) *zip.File {
	var names []string
	for _, f := range z.File {
		base := strings.ToLower(path.Base(f.Name))
		if r.Member != "" && (f.Name == r.Member || path.Base(f.Name) == r.Member) {
			return f
		}
		if !f.FileInfo().IsDir() && !slices.ContainsFunc([]string{".", "readme", "license", "metadata"}, func(p string) bool { return strings.HasPrefix(base, p) }) {
			names = append(names, f.Name)
		}
	}
	switch {
	case r.Member != "":
		r.failf("the archive has no file %q%s", r.Member, suggest.Hint(r.Member, names))
	case len(names) == 0:
		r.failf("the archive holds no data file\n  download it again")
	case len(names) > 1:
		r.failf("the archive holds %d files%s\n  name one, as in %s", len(names), suggest.Hint("", names), r.spell("Member", names[0]))
	}
	return part(z, strings.ReplaceAll(names[0], `\`, "/"))
}

// open trusts the stated size, since the zip reader fails on a member that is longer.
func (r *reader) open(f *zip.File) io.Reader {
	if f.Flags&1 != 0 {
		r.failf("the archive is protected by a password\n  unpack it first")
	}
	r.limitUnpacked(f.UncompressedSize64)
	content, err := f.Open()
	r.check(err)
	return content
}

func (r *reader) readMember(f *zip.File) []byte {
	data, err := io.ReadAll(r.open(f))
	r.check(err)
	return data
}
