package affschema

import (
	"net/netip"
	"net/url"
	"regexp"
	"strings"
	"time"
)

const (
	natural     = `(0|[1-9]\d*)`
	jsonPointer = `(/([^~]|~[01])*)?`
	hourMinute  = `([01]\d|2[0-3]):[0-5]\d`
)

// formatCheck returns the test for a format, or nil for one that is only a label.
func formatCheck(format string) func(string) bool {
	switch format {
	case "date":
		return isDate
	case "time":
		return timeCheck()
	case "date-time":
		return dateTimeCheck()
	case "duration":
		return durationCheck()
	case "period":
		return periodCheck()
	case "ipv4":
		return isIPv4
	case "ipv6":
		return isIPv6
	case "hostname":
		return hostnameCheck()
	case "email":
		return emailCheck()
	case "uri", "iri":
		return isURI
	case "uri-reference", "iri-reference":
		return isURIReference
	case "uri-template":
		return templateCheck()
	case "regex":
		return isRegexp
	case "uuid":
		return whole(`[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}`)
	case "json-pointer":
		return whole(jsonPointer)
	case "relative-json-pointer":
		return whole(natural + `(#|` + jsonPointer + `)`)
	case "semver":
		const stage, build = `(` + natural + `|\d*[A-Za-z-][[:alnum:]-]*)`, `[[:alnum:]-]+`
		return whole(natural + `(\.` + natural + `){2}(-` + stage + `(\.` + stage + `)*)?(\+` + build + `(\.` + build + `)*)?`)
	}
	return nil
}

func whole(pattern string) func(string) bool {
	return regexp.MustCompile(`^(?:` + pattern + `)$`).MatchString
}

func isRegexp(text string) bool {
	_, err := regexp.Compile(text)
	return err == nil
}

func isDate(text string) bool {
	_, err := time.Parse(time.DateOnly, text)
	return err == nil
}

func timeCheck() func(string) bool {
	isSpelled := whole(hourMinute + `:([0-5]\d|60)(\.\d+)?([Zz]|[+-]` + hourMinute + `)`)
	return func(text string) bool {
		if !isSpelled(text) {
			return false
		}
		minute, zone, isLeap := strings.Cut(strings.ToUpper(text), ":60")
		if !isLeap {
			return true
		}
		// Only the last minute of a day in UTC has a leap second.
		moment, err := time.Parse("15:04:05Z07:00", minute+":59"+zone)
		return err == nil && moment.UTC().Format("15:04") == "23:59"
	}
}

func dateTimeCheck() func(string) bool {
	isTime := timeCheck()
	return func(text string) bool {
		t := strings.IndexAny(text, "Tt")
		return t >= 0 && isDate(text[:t]) && isTime(text[t+1:])
	}
}

func durationCheck() func(string) bool {
	isSpelled := whole(`P(\d+W|(\d+Y)?(\d+M)?(\d+D)?(T(\d+H)?(\d+M)?(\d+S)?)?)`)
	return func(text string) bool { return isSpelled(text) && text != "P" && !strings.HasSuffix(text, "T") }
}

func periodCheck() func(string) bool {
	isDateTime, isDuration := dateTimeCheck(), durationCheck()
	return func(text string) bool {
		start, end, _ := strings.Cut(text, "/")
		if isDuration(start) {
			return isDateTime(end)
		}
		return isDateTime(start) && (isDateTime(end) || isDuration(end))
	}
}

func isIPv4(text string) bool {
	address, err := netip.ParseAddr(text)
	return err == nil && address.Is4()
}

func isIPv6(text string) bool {
	address, err := netip.ParseAddr(text)
	return err == nil && address.Is6() && address.Zone() == ""
}

func hostnameCheck() func(string) bool {
	const label, longest = `[[:alnum:]]([[:alnum:]-]{0,61}[[:alnum:]])?`, 253
	isSpelled := whole(label + `(\.` + label + `)*`)
	return func(text string) bool {
		text = strings.TrimSuffix(text, ".")
		return len(text) <= longest && isSpelled(text)
	}
}

// emailCheck does without net/mail, which takes display names and comments too.
func emailCheck() func(string) bool {
	const atom, longest, longestLocal = "[[:alnum:]!#$%&'*+/=?^_`{|}~-]+", 254, 64
	isLocal, isHostname := whole(`"[^"\\]*"|(`+atom+`(\.`+atom+`)*)?`), hostnameCheck()
	return func(text string) bool {
		at := strings.LastIndexByte(text, '@')
		if at < 0 || at > longestLocal || len(text) > longest || !isLocal(text[:at]) {
			return false
		}
		literal, opened := strings.CutPrefix(text[at+1:], "[")
		literal, closed := strings.CutSuffix(literal, "]")
		if !opened || !closed {
			return isHostname(text[at+1:])
		}
		if address, found := strings.CutPrefix(literal, "IPv6:"); found {
			return isIPv6(address)
		}
		return isIPv4(literal)
	}
}

// parseURI returns nil for a text that is neither a URI nor a relative one.
func parseURI(text string) *url.URL {
	uri, err := url.Parse(text)
	if err != nil {
		return nil
	}
	if host := uri.Hostname(); strings.Contains(host, ":") && (!strings.HasPrefix(uri.Host, "[") || !isIPv6(host)) {
		return nil
	}
	return uri
}

func isURI(text string) bool {
	uri := parseURI(text)
	return uri != nil && uri.IsAbs()
}

func isURIReference(text string) bool { return parseURI(text) != nil && !strings.Contains(text, `\`) }

func templateCheck() func(string) bool {
	hasPairedBraces := whole(`([^{}]|\{[^{}/]*\})*`)
	return func(text string) bool {
		uri := parseURI(text)
		return uri != nil && hasPairedBraces(uri.RawPath)
	}
}
