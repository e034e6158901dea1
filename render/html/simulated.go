package html

import "github.com/dsgebook/dsgebook/render/report"

// banner tells the reader at the top if any output follows from simulated data.
func (w *writer) banner() {
	if w.Simulated() {
		w.put(`<p class="message warning banner" role="note"><span class="label">`, w.Say("Simulated data"), "</span> ", w.Say(report.SimulatedBanner), "</p>\n")
	}
}

// simulatedMark ends the caption of such an output.
func (w *writer) simulatedMark() string {
	return ` <span class="simulated">(` + w.Say("simulated data") + ")</span>"
}
