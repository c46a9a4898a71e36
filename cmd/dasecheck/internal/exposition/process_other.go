//go:build !linux && !darwin && !windows

package exposition

func (t *Text) systemFigures() {}
