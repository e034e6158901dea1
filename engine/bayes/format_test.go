package bayes

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

// The files in this folder were written by an earlier version, for the problem conjugate. Beside each is
// a list of all that it held then. Neither is ever written again.
const earlierFiles = "testdata/format1"

// contentOf lists what a value holds, field by field. A gob drops a field that it no longer knows in silence.
func contentOf(path string, v reflect.Value) (lines []string) {
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			return nil
		} else if source, ok := v.Interface().(interface{ MarshalBinary() ([]byte, error) }); ok {
			return []string{fmt.Sprintf("%s = %x", path, must(source.MarshalBinary()))}
		}
		return contentOf(path, v.Elem())
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				lines = append(lines, contentOf(path+"."+field.Name, value)...)
			}
		}
		return lines
	case reflect.Slice, reflect.Array:
		if v.Type().Elem().Kind() == reflect.Struct {
			for i := range v.Len() {
				lines = append(lines, contentOf(fmt.Sprintf("%s[%d]", path, i), v.Index(i))...)
			}
			return lines
		}
	}
	if v.IsZero() {
		return nil
	}
	text := fmt.Sprint(v)
	if len(text) > 120 {
		text = "hashed " + fingerprint(text)
	}
	return []string{path + " = " + text}
}

func opensWhole(t *testing.T, name string, value any, advice string) {
	t.Helper()
	held := contentOf("", reflect.ValueOf(value))
	for line := range strings.Lines(string(must(os.ReadFile(filepath.Join(earlierFiles, name+".txt"))))) {
		if line = strings.TrimRight(line, "\r\n"); !slices.Contains(held, line) {
			t.Errorf("%s no longer gives %s; %s", name, line, advice)
		}
	}
}

func TestEarlierEstimatesOpenWhole(t *testing.T) {
	const advice = "users keep such files, so every later version must read them"
	opensWhole(t, "saved.estimate", must(Load(must(os.ReadFile(filepath.Join(earlierFiles, "saved.estimate"))))), advice)
	w := &work{meter: newMeter("", nil)}
	defer w.meter.stop()
	opensWhole(t, "cached.estimate", w.stored(filepath.Join(earlierFiles, "cached.estimate")), advice)
}

func TestEarlierCheckpointsOpenWholeAndCarryOn(t *testing.T) {
	for _, name := range []string{"climb.task", "chain.task", "population.task"} {
		var stored task
		if err := readSealed(filepath.Join(earlierFiles, name), "task", &stored); err != nil {
			t.Fatal(err)
		}
		opensWhole(t, name, stored, "if a task's state must change, raise algorithmVersion, so that no run looks for the old one")
		before := stored.machine().status()
		if err := stored.run(t.Context(), &pool{problem: conjugate().Problem}, "", time.Hour, func(Status) {}); err != nil {
			t.Fatal(err)
		}
		if after := stored.machine().status(); before.Finished || !after.Finished || after.Done <= before.Done {
			t.Errorf("%s went from %+v to %+v", name, before, after)
		}
	}
}
