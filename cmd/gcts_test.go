package cmd_test

// The scripts run with every built-in format.
import _ "abaplint-files/formats/gcts"
