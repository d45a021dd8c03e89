package luabind

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"camscript/engine"
)

// Help returns the help on a function, class, method or format as plain text. The
// name may leave out its module or class. Without a name, it lists them all.
func (r *Registry) Help(name string) (string, error) {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(table, format, args...) } // a Builder cannot fail
	plain := strings.NewReplacer(":", ".")
	wanted := strings.ToLower(plain.Replace(name))
	var known []string
	for _, t := range r.grouped() {
		full := strings.ToLower(plain.Replace(t.name))
		known = append(known, t.name[strings.IndexAny(t.name, ".:")+1:])
		switch {
		case name != "" && (full == wanted || strings.HasSuffix(full, "."+wanted) || slices.Contains(t.also, "."+strings.TrimPrefix(wanted, "."))):
			printf("%s\n\n  %s\n\n", t.heading(), fold(t.help, "\n  "))
			for i, rows := range [][]helpRow{t.args, t.results} {
				if i == 1 && len(rows) > 0 && t.name != t.group {
					printf("  Returns:\n")
				}
				for _, row := range rows {
					if len(row.typ) > 28 {
						row.typ, row.help = "", strings.TrimSuffix(row.typ+": "+row.help, ": ")
					}
					printf("  %s\t%s\t%s\n", row.name, row.typ, fold(row.help, "\n\t\t"))
				}
				if len(rows) > 0 {
					printf("\n")
				}
			}
		case t.unlisted:
		case name == "" || strings.EqualFold(t.group, name) || strings.HasPrefix(strings.TrimPrefix(full, "cam."), strings.TrimPrefix(wanted, "cam.")+"."):
			printf("%s\n", t.heading())
		}
	}
	_ = table.Flush()
	if b.Len() > 0 {
		return strings.TrimRight(b.String(), "\n") + "\n", nil
	}
	text := fmt.Sprintf("no help on %q", name)
	if near := (&engine.UnknownNameError{Name: name[strings.IndexAny(name, ".:")+1:], Known: known}).Nearest(); near != "" {
		text += fmt.Sprintf(": did you mean %q?", near)
	}
	return "", fmt.Errorf("%s (`camscript doc` lists every name)", text)
}

// fold breaks text into lines of about 70 characters.
func fold(text, lineBreak string) string {
	var b strings.Builder
	length := 0
	for word := range strings.FieldsSeq(text) {
		if length+len(word) > 70 && length > 0 {
			b.WriteString(lineBreak)
			length = 0
		} else if length > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(word)
		length += len(word) + 1
	}
	return b.String()
}

// heading returns the topic's signature, with a format's other extensions.
func (t topic) heading() string {
	if t.also == nil {
		return t.signature
	}
	return t.signature + ", or " + strings.Join(t.also, ", ")
}

// grouped returns the topics by module and class, with the formats last.
func (r *Registry) grouped() []topic {
	topics := r.topics()
	var groups []string
	for _, t := range topics {
		if !slices.Contains(groups, t.group) && t.group != "Formats" {
			groups = append(groups, t.group)
		}
	}
	rank := func(t topic) int {
		if t.name == t.group {
			return 3 * slices.Index(groups, t.group)
		} else if t.fieldType != "" {
			return 3*slices.Index(groups, t.group) + 1
		}
		return 3*slices.Index(append(groups, "Formats"), t.group) + 2
	}
	slices.SortStableFunc(topics, func(a, b topic) int { return rank(a) - rank(b) })
	return topics
}

// Reference returns the help on everything as a Markdown page.
func (r *Registry) Reference() string {
	var b strings.Builder
	b.WriteString("# Lua reference\n\n`camscript doc NAME` prints any entry, and `camscript doc --markdown` this page. A `?` marks what may be left out.\n")
	cell := strings.NewReplacer("|", `\|`, "<", "&lt;", "*", `\*`)
	writeRow := func(row helpRow) {
		fmt.Fprintf(&b, "| `%s` | `%s` | %s |\n", row.name, strings.ReplaceAll(row.typ, "|", `\|`), cell.Replace(row.help))
	}
	group, inTable := "", false
	for _, t := range slices.DeleteFunc(r.grouped(), func(t topic) bool { return t.unlisted }) {
		if t.group != group {
			group = t.group
			b.WriteString("\n## " + group + "\n")
		}
		if t.fieldType != "" {
			if !inTable {
				b.WriteString("\n| Field | Type | Meaning |\n|---|---|---|\n")
			}
			inTable = true
			writeRow(helpRow{t.name, t.fieldType, t.help})
			for _, row := range t.results {
				writeRow(helpRow{t.name + "." + row.name, row.typ, row.help})
			}
			continue
		}
		if inTable = false; t.name != t.group {
			b.WriteString("\n### `" + t.heading() + "`\n")
		}
		b.WriteString("\n" + cell.Replace(t.help) + "\n")
		for i, rows := range [][]helpRow{t.args, t.results} {
			heading := [...]string{"Takes", "Returns"}[i]
			if t.name == t.group {
				heading = "Field"
			}
			if len(rows) > 0 {
				b.WriteString("\n| " + heading + " | Type | Meaning |\n|---|---|---|\n")
			}
			for _, row := range rows {
				writeRow(row)
			}
		}
	}
	return b.String()
}
