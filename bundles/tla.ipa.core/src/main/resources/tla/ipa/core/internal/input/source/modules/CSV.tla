---- MODULE CSV ----
LOCAL INSTANCE IpaFiles

CSVRead(columns, delimiter, file) == IpaRead("CSVRead", <<columns, delimiter, file>>)
\* A spec that may write files asks this to learn whether it has begun one.
CSVRecords(file) == IpaRead("CSVRecords", <<file, IpaMayWrite>>)
CSVWrite(template, val, file) == IpaEffect("CSVWrite", <<template, val, file>>)
CSVWriteRecord(record, delim, headers, file) == IpaEffect("CSVWriteRecord", <<record, delim, headers, file>>)
====
