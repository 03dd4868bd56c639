package ide

import (
	"errors"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// What an item of a list needs, in bytes, by the time that an editor has it as
// JSON. A list of a whole file ends where source.Room says.
const (
	wordCost       = 200
	foldCost       = 400
	editCost       = 800
	occurrenceCost = 800
	inferredCost   = 1000
	symbolCost     = 1500
)

// errTooManyOccurrences refuses a list that would be of no use if it ended early.
var errTooManyOccurrences = errors.New("the name occurs too often for the memory that this process can use [" + string(source.Limit) + "]")
