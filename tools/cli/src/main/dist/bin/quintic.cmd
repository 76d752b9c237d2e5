@echo off
rem Starts Quintic from an unpacked archive.
setlocal
set "QUINTIC_HOME=%~dp0.."
set "QUINTIC_JAVA=java"
if defined JAVA_HOME set "QUINTIC_JAVA=%JAVA_HOME%\bin\java"
rem A default gives way to the user's choice: Java refuses two collectors, and of two sizes takes ours.
set "QUINTIC_CHOSEN=^[A-Z_]*JAVA_[A-Z_]*OPTIONS=.*"
set "QUINTIC_COLLECTOR=-XX:+UseSerialGC"
set "QUINTIC_MEMORY=-XX:MaxRAMPercentage=70"
set "QUINTIC_STACK=-Xss16m"
set | findstr /r /i /c:"%QUINTIC_CHOSEN%Use[A-Z0-9]*GC" /c:"%QUINTIC_CHOSEN%AggressiveHeap" /c:"%QUINTIC_CHOSEN%XX:Flags=" /c:"%QUINTIC_CHOSEN%VMOptionsFile=" /c:"%QUINTIC_CHOSEN%@" >nul && set "QUINTIC_COLLECTOR="
set | findstr /r /i /c:"%QUINTIC_CHOSEN%MaxRAMPercentage=" >nul && set "QUINTIC_MEMORY="
set | findstr /r /i /c:"%QUINTIC_CHOSEN%-Xss" >nul && set "QUINTIC_STACK="
"%QUINTIC_JAVA%" %QUINTIC_COLLECTOR% %QUINTIC_MEMORY% -XX:-UsePerfData %QUINTIC_STACK% "-Dquintic.processor=%QUINTIC_HOME%\processor" "-Dquintic.spark=%QUINTIC_HOME%\spark" -cp "%QUINTIC_HOME%\lib\*" %QUINTIC_JAVA_OPTIONS% dev.quintic.cli.Main %*
if %ERRORLEVEL% equ 9009 echo Error: Quintic needs a JDK, 17 or later. Install one, or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
