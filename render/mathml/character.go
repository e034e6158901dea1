package mathml

// Character returns the character that a command such as \beta stands for, or "".
func Character(command string) string { return symbols[command].text }
