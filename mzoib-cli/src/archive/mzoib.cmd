@echo off
rem Runs mzoib from its installation. JAVA_OPTS passes options to Java. The application has its own; for the archive, JAVA_HOME picks one.
setlocal
set "MZOIB_HOME=%~dp0.."
set "JARS=%MZOIB_HOME%\app"
set "JAVA=%MZOIB_HOME%\runtime\bin\java.exe"
if exist "%JAVA%" if not defined JAVA_OPTS goto run
if exist "%JAVA%" goto try

set "JARS=%MZOIB_HOME%\lib"
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 goto absent
"%JAVA%" --dry-run -cp "%JARS%\*" org.mzoib.cli.Main >nul 2>&1
if errorlevel 1 goto old
if not defined JAVA_OPTS goto run

rem A Java that cannot start exits with 1, which means "not estimable" here. So its options are tried first.
:try
"%JAVA%" %JAVA_OPTS% --dry-run -cp "%JARS%\*" org.mzoib.cli.Main 1>&2
if errorlevel 1 goto options

:run
"%JAVA%" -Xlog:disable "-Dmzoib.home=%MZOIB_HOME%" %JAVA_OPTS% -cp "%JARS%\*" org.mzoib.cli.Main %*
exit /b %ERRORLEVEL%

:absent
echo mzoib: Java was not found, on the PATH or in JAVA_HOME. 1>&2
goto remedy
:old
echo mzoib: this Java is too old, or cannot start: 1>&2
"%JAVA%" -version 1>&2
:remedy
echo Install Java 17 or later, such as Eclipse Temurin, or use the mzoib application, which carries its own. 1>&2
exit /b 70
:options
echo mzoib: Java cannot start with these JAVA_OPTS. Correct them. 1>&2
exit /b 70
