package matfile

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

type sample struct {
	data []byte
	want string
}

func level5Samples(b builder) []sample {
	pair := func(class uint32, t dataType, data any) []byte {
		return b.matrix("x", class, []int32{1, 2}, b.element(t, data))
	}
	sparse := func(flags uint32, rows int32, values []byte) []byte {
		return b.matrix("x", sparseClass|flags, []int32{rows, 2}, b.element(int32Type, []int32{1, 0}), b.element(int32Type, []int32{0, 1, 2}), values)
	}
	overstated := b.matrix("x", charClass, []int32{3, 1}, b.element(utf8Type, []byte("abc")))
	b.order.PutUint32(overstated[4:], uint32(len(overstated)-tagSize+4))
	one, values := []int32{1, 1}, b.element(doubleType, []float64{3, 4})
	return []sample{
		{pair(doubleClass, int8Type, []int8{-1, 2}), "numeric [1 2] [-1 2]"},
		{pair(7, singleType, []float32{-1.5, 2}), "numeric [1 2] [-1.5 2]"},
		{pair(10, int16Type, []int16{-300, 2}), "numeric [1 2] [-300 2]"},
		{pair(11, uint16Type, []uint16{65535, 2}), "numeric [1 2] [65535 2]"},
		{pair(12, int32Type, []int32{-70000, 2}), "numeric [1 2] [-70000 2]"},
		{pair(13, uint32Type, []uint32{4e9, 2}), "numeric [1 2] [4e+09 2]"},
		{pair(14, int64Type, []int64{-1e12, 2}), "numeric [1 2] [-1e+12 2]"},
		{pair(15, uint64Type, []uint64{1e19, 2}), "numeric [1 2] [1e+19 2]"},
		{pair(9|logicalFlag, uint8Type, []uint8{1, 0}), "logical [1 2] [1 0]"},
		{b.matrix("x", doubleClass, []int32{1, 1, 2}, values), "numeric [1 1 2] [3 4]"},
		{pair(charClass, uint16Type, []uint16{'Š', 'a'}), `char [1 2] "Ša"`},
		{pair(charClass, utf8Type, []byte("Ša")), `char [1 2] "Ša"`},
		{pair(charClass, utf8Type, []byte("Š")), `char [1 1] "Š"`},
		{pair(charClass, uint8Type, []byte("\xe9\x80")), `char [1 2] "é€"`},
		{pair(charClass, utf8Type, []byte("𝛽")), `char [1 1] "𝛽"`},
		{pair(charClass, utf16Type, utf16.Encode([]rune("𝛽"))), `char [1 1] "𝛽"`},
		{pair(charClass, utf32Type, []rune("𝛽a")), `char [1 2] "𝛽a"`},
		{overstated, `char [3 1] "abc"`},
		{sparse(0, 2, values), "numeric [2 2] [0 3 4 0]"},
		{sparse(logicalFlag, 2, b.element(doubleType, []byte{1, 1})), "logical [2 2] [0 1 1 0]"},
		{sparse(0, 1e9, values), "<a sparse 1000000000 by 2 matrix, too large to hold in full>"},
		{b.matrix("x", cellClass, []int32{2, 1}, b.scalar("", 1), b.element(matrixType, []byte{})), "cell [2 1] {numeric [1 1] [1], numeric [0 0] []}"},
		{b.matrix("x", structClass, []int32{1, 2}, b.element(int32Type, int32(2)), b.text("a\x00b\x00"), b.scalar("", 1), b.scalar("", 2), b.scalar("", 3), b.scalar("", 4)),
			"struct [1 2] {a, b, numeric [1 1] [1], numeric [1 1] [2], numeric [1 1] [3], numeric [1 1] [4]}"},
		{b.matrix("x", doubleClass|complexFlag, []int32{1, 2}, values, values), "<a complex array>"},
		{b.matrix("x", doubleClass|complexFlag, []int32{1, 2}, values, b.element(uint8Type, []byte{0, 0})), "numeric [1 2] [3 4]"},
		{b.matrix("x", handleClass, one), "<a function handle>"},
		{b.matrix("x", objectClass, one, b.text("dseries")), "<an object of class dseries>"},
		{b.matrix("x", opaqueClass, nil, b.text("MCOS"), b.text("table")), "<an object of class table>"},
	}
}

func level4Samples(b builder) []sample {
	return []sample{
		{b.level4("x", 0, 2, 1, 0, []float64{1.5, 2}), "numeric [2 1] [1.5 2]"},
		{b.level4("x", 30, 1, 1, 0, int16(-3)), "numeric [1 1] [-3]"},
		{b.level4("x", 1, 1, 2, 0, []float64{'a', 'b'}), `char [1 2] "ab"`},
		{b.level4("x", 2, 2, 3, 0, []float64{2, 2, 1, 2, 7, 0}), "numeric [2 2] [0 7 0 0]"},
		{b.level4("x", 0, 1, 1, 1, []float64{1, 2}), "<a complex array>"},
	}
}

func octaveSamples() (samples []sample) {
	const inner = "# name: a|# type: scalar|1|"
	for _, s := range [][2]string{
		{"global matrix|# rows: 2|# columns: 2| 1 NA| -Inf 4", "numeric [2 2] [1 -Inf NaN 4]"},
		{"int8 matrix|# ndims: 3| 1 1 2| 1| 2", "numeric [1 1 2] [1 2]"},
		{"bool|1", "logical [1 1] [1]"},
		{"range|# base, limit, increment|0 0.3 0.1", "numeric [1 4] [0 0.1 0.2 0.3]"},
		{"range|# base, limit, increment|0 Inf 1", "<a range too long to hold in full>"},
		{"diagonal matrix|# rows: 2|# columns: 2|1|2", "numeric [2 2] [1 0 0 2]"},
		{"permutation matrix|# size: 2|# orient: c|2|1", "numeric [2 2] [0 1 1 0]"},
		{"sparse matrix|# nnz: 1|# rows: 1|# columns: 2|1 2 5", "numeric [1 2] [0 5]"},
		{"string|# elements: 2|# length: 3|#|b|# length: 3|éc", `char [2 3] "#é\ncb "`},
		{"scalar struct|# ndims: 2| 1 1|# length: 1|" + inner, "struct [1 1] {a, numeric [1 1] [1]}"},
		{"struct|# length: 1|# name: f|# type: cell|# rows: 2|# columns: 1|" + inner + inner, "struct [2 1] {f, numeric [1 1] [1], numeric [1 1] [1]}"},
		{"function handle|@<anonymous>|@() a|# length: 1|" + inner, "<a function handle>"},
		{"class|# classname: dates|# length: 1|" + inner, "<an object of class dates>"},
		{"complex scalar|(1,2)", "<a complex array>"},
	} {
		samples = append(samples, sample{octaveFile(s[0] + "||# name: last|# type: scalar|9"), s[1]})
	}
	return samples
}

func octaveFile(x string) []byte {
	return []byte(strings.ReplaceAll("# Created by Octave 7.3.0|# name: x|# type: "+x+"|", "|", "\n"))
}

// allSamples returns whole files, each with a variable x and then one more.
func allSamples() []sample {
	samples := octaveSamples()
	for _, s := range octaveSamples() {
		samples = append(samples, sample{[]byte("\uFEFF" + strings.ReplaceAll(string(s.data), "\n", "\r\n")), s.want})
	}
	for _, b := range builders {
		last := b.scalar("last", 9)
		for _, s := range level5Samples(b) {
			samples = append(samples, sample{b.file(s.data, last, b.scalar("", 0)), s.want}, sample{b.file(b.compressed(s.data), last), s.want})
		}
		for _, s := range level4Samples(b) {
			samples = append(samples, sample{slices.Concat(s.data, b.level4("last", 0, 1, 1, 0, 9.0)), s.want})
		}
	}
	return samples
}

func TestRead(t *testing.T) {
	for i, s := range allSamples() {
		if got, want := listing(s.data), "x = "+s.want+"; last = numeric [1 1] [9]"; got != want {
			t.Errorf("sample %d\n got %s\nwant %s", i, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	b := builders[0]
	x, huge := b.scalar("x", 1), []int32{1 << 30, 1 << 30, 1 << 30}
	hdf5, flipped, nested := b.file(), b.file(b.compressed(x)), x
	hdf5[125] = 2
	flipped[len(flipped)-1]++
	for range MaxNesting {
		nested = b.matrix("x", cellClass, []int32{1, 1}, nested)
	}
	const many = MaxMemory/valueSize + 1
	bomb := b.matrix("x", cellClass, []int32{many, 1}, make([]byte, many*tagSize))
	for i, s := range []sample{
		{nil, "empty"},
		{[]byte("1 2 3\n4 5 6\n"), "not a .mat file"},
		{[]byte("\xff\xfe#\x00"), "UTF-16"},
		{octaveFile("string|# elements: 1|# length: 2|\xe9||"), "changes the encoding"},
		{hdf5, "-v7"},
		{[]byte("Octave-1-L\x00"), "-v7"},
		{b.file()[:100], "header is incomplete"},
		{b.file(x[:len(x)-1]), "ends too early"},
		{flipped, "checksum"},
		{b.file(nested), "variable x: cells or structs are nested more than 100 deep"},
		{b.file(b.compressed(bomb)), "more than 512 MB"},
		{b.file(b.compressed(b.raw(matrixType, uint32(400<<20)))), "cannot be unpacked"},
		{b.file(b.compressed(slices.Concat(x, make([]byte, 1<<20)))), "longer than they say"},
		{b.file(b.matrix("x", doubleClass, huge, b.element(doubleType, 1.0))), "has data for 1"},
		{b.file(b.matrix("x", cellClass, huge)), "ends too early"},
		{b.level4("x", 0, 1<<30, 1<<30, 0, 1.0), "ends too early"},
		{b.level4("x", 0, -1, 1, 0, 1.0), "negative size"},
		{octaveFile("matrix|# rows: 1|# columns: 2| 1,5 2"), "variable x: the file is damaged: expected a number in line 6"},
		{octaveFile("matrix|# rows: 1|# columns: 1| 1 2"), `expected "# name:" in line 6`},
		{octaveFile("sparse matrix|# nnz: 1|# rows: 1|# columns: 1|2 1 5"), "lies outside"},
	} {
		if got := listing(s.data); !strings.Contains(got, s.want) {
			t.Errorf("sample %d\n got %s\nwant %s", i, got, s.want)
		}
	}
}

func checkShape(t *testing.T, v Value) {
	t.Helper()
	if v.Kind == Unsupported {
		return
	}
	want := elements(v.Dims...)
	if v.Kind == Struct {
		want *= len(v.Fields)
	}
	if got := len(v.Numbers) + len(v.Chars) + len(v.Cells); got != want || len(v.Dims) < 2 {
		t.Errorf("a %v array of size %v has %d elements", v.Kind, v.Dims, got)
	}
	for _, c := range v.Cells {
		checkShape(t, c)
	}
}

func FuzzRead(f *testing.F) {
	for _, s := range allSamples() {
		f.Add(s.data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		variables, _ := Read(data)
		for _, v := range variables {
			checkShape(t, v.Value)
		}
	})
}
