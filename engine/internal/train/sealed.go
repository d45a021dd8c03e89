package train

// Sealed holds loads inside a public type, which embeds it. It has no exported fields or
// methods, so it adds nothing to that type's API, and only [Open] and [Loads.Seal] reach them.
type Sealed struct{ loads Loads }

// A holder is a pointer to a struct that embeds Sealed.
type holder interface{ contents() *Loads }

func (s *Sealed) contents() *Loads { return &s.loads }

// Open returns the loads that h holds, for a host.
func Open(h holder, host Host) Loads {
	loads := *h.contents()
	loads.Host = host
	return loads
}

// Seal puts the loads into h, and returns their host.
func (c Loads) Seal(h holder) Host {
	*h.contents() = c
	return c.Host
}
