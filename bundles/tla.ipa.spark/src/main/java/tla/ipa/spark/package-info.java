/** The command line on Apache Spark. It moves tasks and bytes, and knows nothing of TLA+. */
package tla.ipa.spark;
