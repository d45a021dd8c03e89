// Package train works out the loads on a follower and what moves with it, as package load describes them.
//
// A design keeps its [Loads] by value, hands them on to its changed copies, and shows them a [Mechanism] m.
// That brings the load fields, the load quantities and the quantities that a script defines:
//
//	With        if train.Takes(s.Name) { err = c.loads.Set(s) }; once assembled, err = c.loads.Fit(m)
//	Dimensions  return c.loads.Dimensions(m, own)
//	Dimension   after its own: if v, ok, err := c.loads.Dimension(m, name); ok { return v, err }
//	Quantities  return c.loads.Quantities(m, own)
//	Quantity    before its own: if q, ok, err := c.loads.Quantity(m, name); ok { return q, err }
//
// A design that is made of other designs gives those no loads.
package train
