// Package legacy holds the old API.
package legacy

import "example.com/shop/money"

// Dollars writes an amount of cents in dollars.
//
// Deprecated: use [money.Format].
//
//go:fix inline
func Dollars(cents int) string { return money.Format("$", cents) }
