package objects

import (
	"strings"
	"sync"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// reservedWords are those entries of SAP's table TRESE that are keywords of its
// databases, or that a failed activation has named. TRESE is longer, and differs
// between releases: DATA, PERCENT, TIME, TIMESTAMP and VALUE are in active tables, and so not here.
var reservedWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(`ADD ALIAS ALL ALTER AND ANY AS ASC AUDIT AUTHORIZATION AVG BEGIN BETWEEN BY
		CASCADE CASE CHAR CHARACTER CHECK CLUSTER COLUMN COMMENT COMMIT COMPRESS CONNECT CONSTRAINT COUNT CREATE CROSS
		CURRENT CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER CURSOR DATABASE DATE DAY DECIMAL DECLARE DEFAULT
		DELETE DESC DISTINCT DOUBLE DROP ELSE END ESCAPE EXCEPT EXCLUSIVE EXEC EXECUTE EXISTS FETCH FILE FLOAT FOR FOREIGN
		FOUND FROM GRANT GROUP HAVING HOUR IDENTIFIED IMMEDIATE IN INCREMENT INDEX INITIAL INNER INSERT INT INTEGER
		INTERSECT INTERVAL INTO IS JOIN KEY LEFT LEVEL LIKE LOCK LONG MAX MIN MINUS MINUTE MODE MODIFY MONTH NOT NULL
		NUMBER NUMERIC OF OFFLINE ON ONLINE OPTION OR ORDER OUTER PACKAGE PARAMETER PLAN POSITION PRECISION
		PRIMARY PRIOR PRIVILEGES PROCEDURE PROGRAM PUBLIC RAW REFERENCES RENAME RESOURCE RESULT RETURN REVOKE RIGHT
		ROLLBACK ROW ROWID ROWNUM ROWS RULE SCHEDULE SCHEMA SECOND SECTION SELECT SESSION SET SHARE SIZE SMALLINT SOME
		START SUM SYNONYM SYSDATE TABLE THEN TO TRANSACTION TRIGGER UID UNION UNIQUE UPDATE USER USING VALIDATE VALUES
		VARCHAR VIEW WHEN WHENEVER WHERE WITH YEAR ZONE`) {
		words[word] = true
	}
	return words
})

// checkColumnName judges the upper-case name of a field in the database. A structure's may be anything.
func (d *definition) checkColumnName(at asxml.Element, name string) {
	switch {
	case reservedWords()[name]:
		d.report(flaw{at: at, severity: lint.Error, subject: "reserved name"},
			"the field name %s is a reserved word in the database, %s; rename it, such as to %[1]s_VALUE", name, failsToActivate)
	case !isFieldName(name):
		d.report(flaw{at: at, severity: lint.Error, subject: "field name"},
			"the name of a database field starts with a letter or a namespace and has only A to Z, 0 to 9 and _, but this is %s, %s; rename it", quoted(name), failsToActivate)
	}
}

// isFieldName takes an upper-case name.
func isFieldName(name string) bool {
	for i := range len(name) {
		if c := name[i]; (c < 'A' || c > 'Z') && c != '/' && (i == 0 || c != '_' && (c < '0' || c > '9')) {
			return false
		}
	}
	return name != ""
}

// checkDatabaseName judges the name of a table or view in the database.
func (d *definition) checkDatabaseName(what, nameField string) {
	const longest = 16
	if len(d.objectName) > longest {
		d.report(flaw{at: fieldOr(d.header, nameField), severity: lint.Error, subject: "name length"},
			"the name of a %s has at most %d characters and this one has %d, %s; rename it", what, longest, len(d.objectName), failsToActivate)
	}
}
