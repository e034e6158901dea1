package doc

// A Role says what a check can show.
type Role string

// The roles of a check.
const (
	Target  Role = "target"  // used to calibrate, so agreement is no evidence
	Test    Role = "test"    // not used to calibrate
	Erratum Role = "erratum" // the paper's value does not follow from its own model
)

// A Check is a claim of a paper beside the computed value.
type Check struct {
	Claim           string
	Paper, Computed Entry
	Tolerance       float64 // absolute; unused when the values are texts
	Role            Role
	Holds           bool   // whether the values agree, whatever the role
	Group           string // a heading that adjacent checks share
	Note            string
}
