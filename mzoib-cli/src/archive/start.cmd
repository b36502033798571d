@echo off
rem Opens mzoib's page in the browser. After a failure the window stays, so that its message can be read.
call "%~dp0bin\mzoib.cmd" serve %* || pause
