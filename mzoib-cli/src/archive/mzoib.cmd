@echo off
rem Runs mzoib from its installation. JAVA_HOME picks the Java (17 or later); JAVA_OPTS passes options to it.
setlocal
set "MZOIB_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% --dry-run -cp "%MZOIB_HOME%\lib\*" org.mzoib.cli.Main 1>&2 || exit /b 70
"%JAVA%" -Xlog:disable "-Dmzoib.home=%MZOIB_HOME%" %JAVA_OPTS% -cp "%MZOIB_HOME%\lib\*" org.mzoib.cli.Main %*
exit /b %ERRORLEVEL%
