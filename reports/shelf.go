package reports

import (
	"encoding/json"
	"io"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// shelf keeps values as JSON in a spool, so that memory does not follow their size.
type shelf[T any] struct{ *spool.Spool }

// shelfPlace is where a value lies on its shelf.
type shelfPlace struct{ offset, length int64 }

func (s shelf[T]) put(value *T) (shelfPlace, error) {
	start := s.Size()
	err := json.NewEncoder(s).Encode(value)
	return shelfPlace{start, s.Size() - start}, err
}

func (s shelf[T]) get(place shelfPlace) (*T, error) {
	stored, err := s.Section(place.offset, place.length)
	if err != nil {
		return nil, err
	}
	value := new(T)
	return value, json.NewDecoder(stored).Decode(value)
}

// copyTo returns the value's place on the other shelf.
func (s shelf[T]) copyTo(other shelf[T], place shelfPlace) (shelfPlace, error) {
	start := other.Size()
	stored, err := s.Section(place.offset, place.length)
	if err == nil {
		_, err = io.Copy(other, stored)
	}
	return shelfPlace{start, place.length}, err
}
