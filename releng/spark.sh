#!/bin/sh
# What "ipa spark" runs once it has built the jar: spark-submit, to a Spark inside one process.
set -efu
built=$(CDPATH='' cd -P "$(dirname "$0")/../bundles/tla.ipa.spark/target" && pwd)

if [ "${1:-}" = --jar ]; then
  echo "$built/ipa-spark.jar"
  exit
fi

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
options=$("$java" -cp "$built/ipa-spark.jar" tla.ipa.spark.ExecutorOptions)
# What Spark's own launcher opens for it.
for package in java.lang java.lang.invoke java.net java.nio java.util sun.nio.ch; do
  options="$options --add-opens=java.base/$package=ALL-UNNAMED"
done

# Such a Spark makes its own secret, and keeps it in memory.
export SPARK_LOCAL_IP=127.0.0.1
# shellcheck disable=SC2086
exec "$java" $options -XX:+UseParallelGC -XX:MaxRAMPercentage=50 \
  -XX:-PrintWarnings -XX:+DisplayVMOutputToStderr -Dfile.encoding=UTF-8 \
  "-Dlog4j2.configurationFile=$built/../log4j2.properties" ${IPA_JAVA_OPTS:-} \
  -cp "$built/spark/jars/*" org.apache.spark.deploy.SparkSubmit --master 'local[*]' \
  --conf spark.authenticate=true --conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1 \
  "$built/ipa-spark.jar" "$@"
