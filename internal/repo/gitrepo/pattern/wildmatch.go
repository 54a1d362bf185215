package pattern

import "strings"

// An outcome says more than "no", so that a star need not try what cannot help.
// That keeps matching polynomial.
type outcome uint8

const (
	matched outcome = iota
	mismatched
	hopeless     // the text is too short, whatever an earlier star takes
	needsFolders // only an earlier ** can help
)

// Match is Git's wildmatch for paths: only ** matches a slash.
func Match(glob, text string) bool { return match(glob, 0, text) == matched }

func match(glob string, at int, text string) outcome {
	for ; at < len(glob); at, text = at+1, text[1:] {
		if glob[at] == '*' {
			return matchStar(glob, at, text)
		}
		if text == "" {
			return hopeless
		}
		var ok bool
		switch glob[at] {
		case '?':
			ok = text[0] != '/'
		case '[':
			var length int
			if length, ok = matchSet(glob[at:], text[0]); length == 0 {
				return hopeless
			}
			at += length - 1
		case '\\':
			at++
			ok = at < len(glob) && glob[at] == text[0]
		default:
			ok = glob[at] == text[0]
		}
		if !ok {
			return mismatched
		}
	}
	if text != "" {
		return mismatched
	}
	return matched
}

func matchStar(glob string, at int, text string) outcome {
	rest := strings.TrimLeft(glob[at:], "*")
	next := len(glob) - len(rest)
	crossesFolders := next-at > 1 && (at == 0 || glob[at-1] == '/') &&
		(rest == "" || rest[0] == '/' || strings.HasPrefix(rest, `\/`))
	if crossesFolders && strings.HasPrefix(rest, "/") {
		if result := match(glob, next+1, text); result == matched || result == hopeless {
			return result
		}
	}
	for ; ; text = text[1:] {
		result := match(glob, next, text)
		switch {
		case result == matched, result == hopeless, result == needsFolders && !crossesFolders:
			return result
		case text == "":
			return hopeless
		case text[0] == '/' && !crossesFolders:
			return needsFolders
		}
	}
}

// matchSet matches the [set] that starts glob. Its length is 0 if it is malformed.
func matchSet(glob string, c byte) (length int, ok bool) {
	at := 1
	negated := at < len(glob) && (glob[at] == '!' || glob[at] == '^')
	if negated {
		at++
	}
	var previous byte
	for first := at; at < len(glob); at++ {
		member := glob[at]
		switch name, isClass := className(glob[at:]); {
		case member == ']' && at > first:
			return at + 1, ok != negated && c != '/'
		case isClass:
			ranges := classRanges(name)
			if ranges == "" {
				return 0, false
			}
			for ; ranges != ""; ranges = ranges[2:] {
				ok = ok || ranges[0] <= c && c <= ranges[1]
			}
			at, previous = at+len(name)+len("[::]")-1, 0
		case member == '-' && previous != 0 && at+1 < len(glob) && glob[at+1] != ']':
			at, member = unescape(glob, at+1)
			ok, previous = ok || previous <= c && c <= member, 0
		default:
			at, previous = unescape(glob, at)
			ok = ok || c == previous
		}
	}
	return 0, false
}

func unescape(glob string, at int) (last int, c byte) {
	if glob[at] == '\\' && at+1 < len(glob) {
		at++
	}
	return at, glob[at]
}

func className(glob string) (string, bool) {
	rest, ok := strings.CutPrefix(glob, "[:")
	if !ok {
		return "", false
	}
	name, _, closed := strings.Cut(rest, "]")
	name, ok = strings.CutSuffix(name, ":")
	return name, ok && closed
}

// classRanges returns pairs of first and last bytes.
func classRanges(name string) string {
	switch name {
	case "alnum":
		return "09AZaz"
	case "alpha":
		return "AZaz"
	case "blank":
		return "\t\t  "
	case "cntrl":
		return "\x00\x1f\x7f\x7f"
	case "digit":
		return "09"
	case "graph":
		return "!~"
	case "lower":
		return "az"
	case "print":
		return " ~"
	case "punct":
		return "!/:@[`{~"
	case "space":
		return "\t\n\r\r  "
	case "upper":
		return "AZ"
	case "xdigit":
		return "09AFaf"
	}
	return ""
}
