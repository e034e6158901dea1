package doc

// RecordFormat is the version of the Record that this program writes.
const RecordFormat = 1

// A Record says how a report was made, so that it can be made again. A report holds it as JSON.
type Record struct {
	Format   int               `json:"format"`
	Versions map[string]string `json:"versions"`
	Name     string            `json:"name"` // of the notebook's file
	Source   []byte            `json:"source"`
	Bundled  bool              `json:"bundled,omitempty"`
	Model    string            `json:"model,omitempty"` // the model file for which the notebook was written
	ModelMod []byte            `json:"model_source,omitempty"`
	Seed     uint64            `json:"seed"`
	Params   []Param           `json:"params"`
	Inputs   []Input           `json:"inputs"`
}

// An Input is a file that a run has read, or has looked for.
type Input struct {
	Name   string `json:"name"`   // from the notebook's folder, with slashes; Elsewhere stands for an absolute start
	SHA256 string `json:"sha256"` // empty if the file is missing
	Path   string `json:"-"`      // as the run knew it
}

// Elsewhere stands for the folders of an absolute path, which a report does not give away.
const Elsewhere = "…/"
