package nb

import (
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Say returns the text in the report's language.
func Say(english, german string) string {
	if doc.BaseLang(session.Current().Lang) == "de" {
		return german
	}
	return english
}
