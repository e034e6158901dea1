package html

import (
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
)

func isSimulated(o doc.Output) bool {
	return o.Figure != nil && o.Figure.Simulated || o.Table != nil && o.Table.Simulated
}

const simulatedBanner = "This report uses simulated data in place of published series. " +
	"The results that follow from them show the method, and say nothing about a real economy."

// banner tells the reader at the top if any output follows from simulated data.
func (w *writer) banner() {
	if slices.ContainsFunc(slices.Concat(w.doc.Outputs...), isSimulated) {
		w.put(`<p class="message warning banner" role="note"><span class="label">`, w.say("Simulated data"), "</span> ", w.say(simulatedBanner), "</p>\n")
	}
}

// simulatedMark ends the caption of such an output.
func (w *writer) simulatedMark() string {
	return ` <span class="simulated">(` + w.say("simulated data") + ")</span>"
}
