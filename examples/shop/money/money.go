// Package money formats amounts.
package money

import "fmt"

// Format writes an amount of cents with a currency symbol.
func Format(symbol string, cents int) string {
	return fmt.Sprintf("%s%d.%02d", symbol, cents/100, cents%100)
}
