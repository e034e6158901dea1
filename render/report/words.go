package report

import (
	"fmt"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A Language is a tag such as en or de-AT.
type Language string

// SimulatedBanner tells the reader at the top if any output follows from simulated data.
const SimulatedBanner = "This report uses simulated data in place of published series. " +
	"The results that follow from them show the method, and say nothing about a real economy."

// german translates the report's own words.
var german = map[string]string{
	"Abstract":   "Zusammenfassung",
	"Parameters": "Parameter",
	"Contents":   "Inhalt",
	"Model code": "Modellcode",
	"not run":    "nicht ausgeführt",
	"Notes":      "Anmerkungen",
	"Back":       "Zurück",
	"Error":      "Fehler",
	"Note":       "Hinweis",
	"Tip":        "Tipp",
	"Important":  "Wichtig",
	"Warning":    "Warnung",
	"Caution":    "Vorsicht",

	"How this report was made": "Wie dieser Bericht entstand",
	"The notebook":             "Das Notebook",
	"seed":                     "Startwert",

	"Figure":    "Abbildung",
	"Table":     "Tabelle",
	"continued": "Fortsetzung",
	"Reports":   "Berichte",
	"failed":    "fehlgeschlagen",

	"Simulated data": "Simulierte Daten",
	"simulated data": "simulierte Daten",
	SimulatedBanner: "Dieser Bericht verwendet simulierte Daten anstelle veröffentlichter Reihen. " +
		"Die Ergebnisse daraus zeigen die Methode und sagen nichts über eine wirkliche Volkswirtschaft aus.",

	"Scorecard": "Prüfbilanz",
	"Claim":     "Aussage",
	"Other":     "Weitere",
	"Paper":     "Studie",
	"Computed":  "Berechnet",
	"Tolerance": "Toleranz",
	"Role":      "Rolle",
	"Verdict":   "Befund",
	"test":      "Test",
	"target":    "Zielwert",
	"erratum":   "Erratum",
	"Tests":     "Tests",
	"Targets":   "Zielwerte",
	"Errata":    "Errata",
	"holds":     "bestätigt",
	"met":       "erreicht",
	"miss":      "verfehlt",
	"differs":   "weicht ab",
	"agrees":    "stimmt doch",

	"%d of %d":               "%d von %d",
	"hold":                   "bestätigt",
	"missed":                 "verfehlt",
	"as expected":            "wie erwartet abweichend",
	"in agreement after all": "doch übereinstimmend",

	"Not used to calibrate the model, so agreement is evidence.":                   "Nicht zur Kalibrierung verwendet; Übereinstimmung ist ein Beleg.",
	"Used to calibrate the model, so agreement is no evidence.":                    "Zur Kalibrierung verwendet; Übereinstimmung ist kein Beleg.",
	"The paper’s value does not follow from its own model, so it ought to differ.": "Der Wert der Studie folgt nicht aus ihrem Modell; eine Abweichung ist zu erwarten.",
}

// German holds for any region.
func (l Language) German() bool { return doc.BaseLang(string(l)) == "de" }

// American holds where dates start with the month, and paper is not A4.
func (l Language) American() bool { return strings.EqualFold(string(l), "en-US") }

// Say returns one of the report's own words in its language.
func (l Language) Say(english string) string {
	if word, ok := german[english]; ok && l.German() {
		return word
	}
	return english
}

var germanMonths = strings.Fields("Januar Februar März April Mai Juni Juli August September Oktober November Dezember")

func (l Language) longDate(t time.Time) string {
	switch {
	case l.German():
		return fmt.Sprintf("%d. %s %d", t.Day(), germanMonths[t.Month()-1], t.Year())
	case l.American():
		return t.Format("January 2, 2006")
	}
	return t.Format("2 January 2006")
}
