package html

import (
	"fmt"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/render/doc"
)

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

	"Simulated data": "Simulierte Daten",
	"simulated data": "simulierte Daten",
	simulatedBanner: "Dieser Bericht verwendet simulierte Daten anstelle veröffentlichter Reihen. " +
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

func (w *writer) german() bool { return doc.BaseLang(w.lang) == "de" }

// say returns one of the report's own words in its language.
func (w *writer) say(english string) string {
	if word, ok := german[english]; ok && w.german() {
		return word
	}
	return english
}

var germanMonths = strings.Fields("Januar Februar März April Mai Juni Juli August September Oktober November Dezember")

func (w *writer) longDate(t time.Time) string {
	switch {
	case w.german():
		return fmt.Sprintf("%d. %s %d", t.Day(), germanMonths[t.Month()-1], t.Year())
	case strings.EqualFold(w.lang, "en-US"):
		return t.Format("January 2, 2006")
	}
	return t.Format("2 January 2006")
}
