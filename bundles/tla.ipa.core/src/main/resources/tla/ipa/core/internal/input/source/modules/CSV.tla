---- MODULE CSV ----
LOCAL INSTANCE IpaFiles

CSVRead(columns, delimiter, file) == IpaRead("CSVRead", <<columns, delimiter, file>>)
CSVRecords(file) == IpaRead("CSVRecords", <<file>>)
CSVWrite(template, val, file) == IpaEffect("CSVWrite", <<template, val, file>>)
CSVWriteRecord(record, delim, headers, file) == IpaEffect("CSVWriteRecord", <<record, delim, headers, file>>)
====
