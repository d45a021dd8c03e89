package scripts_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestCompareLaws(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "compare-laws", true, "base_radius=30", "preload=150", "rank_by=torque")
	s.near("laws.cycloidal.base_radius", 14.29011, 1e-5)
	s.near("laws.cycloidal.contact_force", 349.041, 1e-3)
	s.near("laws.cycloidal.contact_stress", 344.520, 1e-3)
	s.near("laws.cycloidal.torque", 5.16190, 1e-5)
	s.near("laws.cycloidal.jump_speed", 790.21, 0.01)
	s.is("ranking.11", "constant_velocity")
	torque := func(rank int) float64 {
		return s.number("laws." + s.at(fmt.Sprint("ranking.", rank)).String() + ".torque")
	}
	for rank := 1; rank < 10; rank++ {
		if torque(rank) > torque(rank+1) {
			t.Errorf("rank %d has the torque %g, and the next %g", rank, torque(rank), torque(rank+1))
		}
	}
	synthesize(t, "compare-laws", true, "rpm=0.1").is("ranking.11", "constant_velocity")
	s = synthesize(t, "compare-laws", false, "rpm=100000")
	s.is("laws.cycloidal.fault", "jumps")
	s.is("ranking.11", "constant_velocity")
}

func TestHeavyLoad(t *testing.T) {
	t.Parallel()
	s := synthesize(t, "heavy-load", true)
	s.near("roller.contact_stress", 1000, 1e-3)
	s.near("ring.contact_stress", 1000, 1e-3)
	if ratio := s.number("size_ratio"); ratio > 0.6 {
		t.Errorf("the ring cam has %g of the roller cam's size", ratio)
	}
	// Under a light load the pressure angle decides.
	light := synthesize(t, "heavy-load", true, "force=0", "max_roller_radius=10", "min_base_radius=1")
	light.near("roller.base_radius", 14.29011, 1e-4)
	synthesize(t, "heavy-load", true, "max_ring_radius=60").is("ring", "false")
	if jumping := synthesize(t, "heavy-load", false, "rpm=400"); !strings.Contains(jumping.report, "the preload must be at least") {
		t.Error("the report does not say that the follower jumps")
	}
}
