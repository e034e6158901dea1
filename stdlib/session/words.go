package session

import (
	"cmp"

	"github.com/dsgebook/dsgebook/render/doc"
)

// Say returns one of the API's own words in the report's language.
func (s *Session) Say(english string) string {
	if doc.BaseLang(s.Lang) == "de" {
		return cmp.Or(german[english], english)
	}
	return english
}

var german = map[string]string{
	"Regimes":                    "Regime",
	"Regime effect":              "Regimeeffekt",
	"%s binds":                   "%s bindet",
	"%s: periods until it binds": "%s: Perioden bis zur Bindung",
	"%s: expected length":        "%s: erwartete Dauer",
	"In all other periods no constraint binds, and none is expected to.": "In allen anderen Perioden bindet keine Beschränkung, und es wird auch keine Bindung erwartet.",
	"No constraint binds in any period, and none is expected to.":        "In keiner Periode bindet eine Beschränkung, und es wird auch keine Bindung erwartet.",

	", ":                 "; ", // between numbers
	"Autocorrelations":   "Autokorrelationen",
	"Correlations":       "Korrelationen",
	"Date":               "Datum",
	"Total":              "Summe",
	"From":               "Von",
	"Until":              "Bis",
	"Values":             "Werte",
	"Gaps":               "Lücken",
	"Left axis":          "Linke Achse",
	"Right axis":         "Rechte Achse",
	"%s (right axis)":    "%s (rechte Achse)",
	"%s%%":               "%s %%",
	"Decision rule":      "Entscheidungsregel",
	"Description":        "Beschreibung",
	"Determinacy":        "Determiniertheit",
	"down":               "fällt",
	"Excess kurtosis":    "Exzess",
	"Explosive":          "Explosiv",
	"flat":               "unverändert",
	"Imaginary part":     "Imaginärteil",
	"Lag":                "Verzögerung",
	"Many solutions":     "Viele Lösungen",
	"Mean":               "Mittelwert",
	"Modulus":            "Betrag",
	"Moments":            "Momente",
	"Name":               "Name",
	"No stable solution": "Keine stabile Lösung",
	"No steady state":    "Kein stationärer Zustand",
	"No unique solution": "Keine eindeutige Lösung",
	"Outcome":            "Ergebnis",
	"Parameters":         "Parameter",
	"Period":             "Periode",
	"Periods":            "Perioden",
	"Flag":               "Kennzeichen",
	"Retrieved":          "Abgerufen",
	"Real part":          "Realteil",
	"Root":               "Wurzel",
	"Roots":              "Wurzeln",
	"Shock":              "Schock",
	"Shocks":             "Schocks",
	"Skewness":           "Schiefe",
	"Source":             "Quelle",
	"Stable":             "Stabil",
	"Std. dev.":          "Std.-Abw.",
	"Steady state":       "Stationärer Zustand",
	"Unique solution":    "Eindeutige Lösung",
	"Unit":               "Einheit",
	"up":                 "steigt",
	"Value":              "Wert",
	"Variable":           "Variable",
	"Variables":          "Variablen",
	"Variance":           "Varianz",
	"changed in a cell":  "in einer Zelle geändert",

	// Forecasting rounds.
	"Changed assumptions": "Geänderte Annahmen",
	"Current round":       "Aktuelle Runde",
	"New data":            "Neue Daten",
	"Note":                "Anmerkung",
	"Previous round":      "Vorige Runde",
	"Revised data":        "Datenrevisionen",
	"Row":                 "Zeile",

	// What a transformation adds to a long name, and the units that it gives.
	"annual growth":          "Jahresdurchschnittsrate",
	"annualised growth":      "annualisierte Rate",
	"carry-over":             "statistischer Überhang",
	"change":                 "Veränderung",
	"cumulated":              "kumuliert",
	"cycle":                  "Zyklus",
	"demeaned":               "mittelwertbereinigt",
	"detrended":              "trendbereinigt",
	"growth":                 "Wachstum",
	"growth over the year":   "Jahresverlaufsrate",
	"growth within the year": "Wachstum im Jahr",
	"index":                  "Index",
	"lag %d":                 "Verzögerung %d",
	"lead %d":                "Vorlauf %d",
	"log":                    "logarithmiert",
	"moving average":         "gleitender Durchschnitt",
	"per capita":             "pro Kopf",
	"per hour":               "je Stunde",
	"percent":                "Prozent",
	"percentage points":      "Prozentpunkte",
	"real":                   "real",
	"seasonal factor":        "Saisonfaktor",
	"seasonally adjusted":    "saisonbereinigt",
	"trend":                  "Trend",
	"year-on-year growth":    "Vorjahresrate",

	"A dash marks a variable with a unit root, or without variance.":     "Ein Strich steht für eine Variable mit Einheitswurzel oder ohne Varianz.",
	"Correlated shocks are made orthogonal in the order shown.":          "Korrelierte Schocks sind in der gezeigten Reihenfolge orthogonalisiert.",
	"Shares of the variance, in percent":                                 "Anteile an der Varianz, in Prozent",
	"Shares of the forecast error variance %d periods ahead, in percent": "Anteile an der Prognosefehlervarianz nach %d Perioden, in Prozent",
	"Roots with a modulus above %d are not shown.":                       "Wurzeln mit einem Betrag über %d sind nicht gezeigt.",
	"Points without a unique stable solution: %d of %d.":                 "Punkte ohne eindeutige stabile Lösung: %d von %d.",
	"The first %d of %d rows.":                                           "Die ersten %d von %d Zeilen.",
}
