package report

import (
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"

	"abaplint-files/lint"
)

// MaxSARIFResults is the most that GitHub accepts in one run.
const MaxSARIFResults = 25_000

type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations []sarifInvocation `json:"invocations,omitempty"`
		ColumnKind  string            `json:"columnKind"`
		Results     []sarifResult     `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version,omitempty"`
		Rules   []sarifRule `json:"rules,omitempty"`
	}
	sarifRule struct {
		ID               string     `json:"id"`
		ShortDescription sarifText  `json:"shortDescription"`
		FullDescription  sarifText  `json:"fullDescription"`
		Help             sarifText  `json:"help"`
		Configuration    sarifLevel `json:"defaultConfiguration"`
	}
	sarifLevel struct {
		Level string `json:"level"`
	}
	sarifText struct {
		Text     string `json:"text"`
		Markdown string `json:"markdown,omitempty"`
	}
	sarifInvocation struct {
		Successful    bool                `json:"executionSuccessful"`
		Notifications []sarifNotification `json:"toolExecutionNotifications"`
	}
	sarifNotification struct {
		Level   string    `json:"level"`
		Message sarifText `json:"message"`
	}
	sarifResult struct {
		RuleID       string            `json:"ruleId"`
		RuleIndex    int               `json:"ruleIndex"`
		Level        string            `json:"level"`
		Message      sarifText         `json:"message"`
		Locations    [1]sarifLocation  `json:"locations"`
		Fingerprints map[string]string `json:"partialFingerprints"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region struct {
				Line   int `json:"startLine"`
				Column int `json:"startColumn"`
			} `json:"region"`
		} `json:"physicalLocation"`
	}
)

func (r *Report) writeSARIF(out io.Writer) error {
	// Brackets would make a link, and braces a placeholder.
	plain := strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}")
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{Name: "abaplint-files", Version: r.Version}
	for _, rule := range r.Rules {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, sarifRule{
			ID:               rule.ID,
			ShortDescription: sarifText{Text: rule.Summary()},
			FullDescription:  sarifText{Text: rule.Summary()},
			Help:             sarifText{rule.Manual, rule.Manual},
			Configuration:    sarifLevel{sarifLevelOf(rule.Severity)},
		})
	}
	fingerprints := r.fingerprints()
	for _, i := range r.gravest(MaxSARIFResults) {
		f := r.Findings[i]
		result := sarifResult{
			RuleID:    f.Rule,
			RuleIndex: slices.IndexFunc(r.Rules, func(rule *lint.Rule) bool { return rule.ID == f.Rule }),
			Level:     sarifLevelOf(f.Severity),
			Message:   sarifText{Text: plain.Replace(Visible(f.Message))},
			// GitHub reads the second key alone.
			Fingerprints: map[string]string{"abaplintFiles/v1": fingerprints[i], "primaryLocationLineHash": fingerprints[i]},
		}
		place := &result.Locations[0].Physical
		place.Artifact.URI, place.Region.Line, place.Region.Column = pathURI(f.Path), f.Line, f.Column
		run.Results = append(run.Results, result)
	}
	if cut := r.SARIFCut(); cut != "" {
		run.Invocations = []sarifInvocation{{true, []sarifNotification{{"warning", sarifText{Text: cut}}}}}
	}
	return encodeJSON(out, sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

// SARIFCut says what SARIF output leaves out, or is empty.
func (r *Report) SARIFCut() string {
	if len(r.Findings) <= MaxSARIFResults {
		return ""
	}
	return fmt.Sprintf("the SARIF report was cut to the %d gravest of %d findings, as GitHub accepts no more", MaxSARIFResults, len(r.Findings))
}

func sarifLevelOf(severity lint.Severity) string {
	if severity == lint.Notice {
		return "note"
	}
	return severity.String()
}

// pathURI percent-encodes each segment: "#", "%" and blanks are normal in ABAP file names.
func pathURI(path string) string {
	segments := strings.Split(path, "/")
	for i, segment := range segments {
		segments[i] = strings.ReplaceAll(url.PathEscape(segment), ":", "%3A")
	}
	return strings.Join(segments, "/")
}
