@echo off
rem Starts Quintic from an unpacked archive.
setlocal
set "QUINTIC_HOME=%~dp0.."
set "QUINTIC_JAVA=java"
if defined JAVA_HOME set "QUINTIC_JAVA=%JAVA_HOME%\bin\java"
"%QUINTIC_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=70 -XX:-UsePerfData -Xss16m "-Dquintic.processor=%QUINTIC_HOME%\processor" "-Dquintic.spark=%QUINTIC_HOME%\spark" -cp "%QUINTIC_HOME%\lib\*" %QUINTIC_JAVA_OPTIONS% dev.quintic.cli.Main %*
if %ERRORLEVEL% equ 9009 echo Error: Quintic needs a JDK, 17 or later. Install one, or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
