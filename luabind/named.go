package luabind

// Named is a table with any names as keys, in the order in which they were set.
type Named[T any] []Entry[T]

// An Entry is one key of a [Named] table with its value.
type Entry[T any] struct {
	Name  string
	Value T
}

// named marks every [Named], whatever its values.
type named interface{ named() }

func (Named[T]) named() {}

// Get returns the value under a name.
func (n Named[T]) Get(name string) (value T, ok bool) {
	for _, e := range n {
		if e.Name == name {
			return e.Value, true
		}
	}
	return value, false
}

// Names returns the table's keys.
func (n Named[T]) Names() []string {
	names := make([]string, len(n))
	for i, e := range n {
		names[i] = e.Name
	}
	return names
}
