@echo off
rem Runs tailfit. JAVA_HOME picks the Java, and TAILFIT_JAVA_OPTS adds JVM flags.
setlocal DisableDelayedExpansion

set "TAILFIT_JAVA=java"
if not defined JAVA_HOME goto collector
set "TAILFIT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%TAILFIT_JAVA%" goto collector
echo tailfit: error: cannot find "%TAILFIT_JAVA%"; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 1

:collector
rem The JVM refuses two collectors, so ours is left out if the user's flags say anything of one.
set "TAILFIT_GIVEN=_ %TAILFIT_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "TAILFIT_GIVEN=%TAILFIT_GIVEN:"=%"
set "TAILFIT_GC="
if "%TAILFIT_GIVEN:GC=%"=="%TAILFIT_GIVEN%" set "TAILFIT_GC=-XX:+UseParallelGC"

"%TAILFIT_JAVA%" "@%~dp0jvm.options" %TAILFIT_GC% %TAILFIT_JAVA_OPTS% -cp "%~dp0..\lib\*" org.tailfit.cli.Main %*
exit /b %ERRORLEVEL%
