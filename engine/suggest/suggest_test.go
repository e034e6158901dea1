package suggest

import "testing"

func TestHint(t *testing.T) {
	names := []string{"y", "phi_pi", "phi_y", "beta", "Rho"}
	for name, want := range map[string]string{
		"phipi":     "; did you mean phi_pi?",
		"btea":      "; did you mean beta?",
		"rho":       "; did you mean Rho?",
		"q":         "; choose from y, phi_pi, phi_y, beta, Rho",
		"inflation": "; choose from y, phi_pi, phi_y, beta, Rho",
	} {
		if got := Hint(name, names); got != want {
			t.Errorf("Hint(%q) = %q, want %q", name, got, want)
		}
	}
}
