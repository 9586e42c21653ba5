@echo off
rem Starts the command line of IPA for TLA+. IPA_JAVA_OPTS holds further options for the JVM.
setlocal
set "IPA_JAVA=java"
if defined JAVA_HOME set "IPA_JAVA=%JAVA_HOME%\bin\java.exe"
"%IPA_JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms64m -Xss16m -Dfile.encoding=UTF-8 %IPA_JAVA_OPTS% -jar "%~dp0lib\ipa.jar" %*
if %ERRORLEVEL% equ 9009 (
  echo ipa: Java was not found. Install Java 11 or later, or set JAVA_HOME. 1>&2
  exit /b 2
)
exit /b %ERRORLEVEL%
