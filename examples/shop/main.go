// Shop prints a receipt, in the Go of some years ago.
package main

import (
	"fmt"
	"sort"

	"example.com/shop/legacy"
)

func onSale(item string, sale []string) bool {
	for _, other := range sale {
		if other == item {
			return true
		}
	}
	return false
}

func main() {
	prices := map[string]int{"tea": 350, "jam": 420, "rye": 275}
	items := []string{"tea", "rye", "jam"}
	sort.Strings(items)
	for i := 0; i < len(items); i++ {
		price := prices[items[i]]
		if onSale(items[i], []string{"jam"}) {
			price /= 2
		}
		fmt.Println(items[i], legacy.Dollars(price))
	}
}
