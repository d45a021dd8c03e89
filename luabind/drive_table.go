package luabind

import (
	"cmp"
	"io"

	"camscript/engine/exchange"
)

// A driveTable is a motion with the units of its master and its slave.
type driveTable struct {
	Motion     moving  `lua:"motion" help:"a design, or a bare motion"`
	Master     float64 `lua:"master" default:"360" min:"1e-3" max:"1e12" help:"the master's travel in one cycle"`
	MasterUnit string  `lua:"master_unit" default:"deg" help:"the unit of that travel, for the headings"`
	Unit       string  `lua:"unit,optional" choices:"mm in deg" help:"of the lift; by default the design's, or for a bare motion the recipe's unit of length"`
}

func driveTableBindings() []Declaration {
	return []Declaration{
		Class[*driveTable]("DriveTable", "An electronic cam: a motion that a drive performs as the slave of a master axis. Save it as .csv."),
		Constructor("drive_table", "An electronic cam, whose table cam.save writes for a servo drive.", func(rt *Runtime, t driveTable) (*driveTable, error) {
			t.Unit = cmp.Or(t.Unit, t.Motion.unit, rt.LengthUnit())
			return &t, nil
		}),
		Format(".csv", "A table of master and slave for a servo drive. Records the result drive_deviation.", writeDriveTable),
	}
}

func writeDriveTable(rt *Runtime, w io.Writer, t *driveTable, o struct {
	Layout    string  `lua:"layout" default:"points" choices:"points equidistant segments xyva" help:"points to join by lines, the same at an even step, quintics with the values at both ends, or the knots between quintics"`
	Tolerance float64 `lua:"tolerance,optional" above:"0" help:"how far the slave may stray from the motion, in its own unit; 0.005 mm or degrees by default"`
	Header    bool    `lua:"header" default:"true" help:"false leaves out the row of headings"`
}) error {
	s, err := exchange.WriteDriveTable(rt.ctx, w, t.Motion.motion, exchange.DriveTableOptions{
		Layout: o.Layout, Master: t.Master, MasterUnit: t.MasterUnit, Unit: t.Unit, Tolerance: o.Tolerance, NoHeader: !o.Header,
	})
	if err == nil {
		rt.exported(s, "drive_deviation", t.Unit)
	}
	return err
}
