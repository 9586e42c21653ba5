@echo off
rem Starts IPA Studio: ipa-studio [FILE]. Needs Java 17 or later.
setlocal
set "java=javaw"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\javaw"
for %%f in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%f"
start "" "%java%" -Xmx1g -Dfile.encoding=UTF-8 -jar "%launcher%" -name "IPA Studio" %*
