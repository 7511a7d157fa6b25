; The installer, for one user and with no need for an administrator. /S installs without questions.
Target amd64-unicode
!include LogicLib.nsh
!include WinMessages.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\fieldtap"
!define MAX_PATH_LENGTH 32767

Name "fieldtap ${VERSION}"
OutFile "fieldtap-${VERSION}-setup.exe"
RequestExecutionLevel user
SetCompressor /SOLID lzma
InstallDir "$LOCALAPPDATA\Programs\fieldtap"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

Page components
Page directory
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

; An NSIS string holds only 1,023 characters, so PATH is edited in memory of its own. This leaves
; ";PATH;" without our folder at $0, and the open key in $1.
!macro ReadPathWithoutFolder
  System::Call 'advapi32::RegCreateKeyExW(p 0xFFFFFFFF80000001, w "Environment", i 0, p 0, i 0, i 3, p 0, *p .r1, p 0)'
  IntOp $2 ${MAX_PATH_LENGTH} * 2
  IntOp $3 $2 + 8192
  System::Alloc $3
  Pop $0
  System::Call 'kernel32::lstrcpyW(p r0, w ";")'
  IntPtrOp $3 $0 + 2
  System::Call 'advapi32::RegQueryValueExW(p r1, w "Path", p 0, p 0, p r3, *i r2) i .r4'
  ${If} $4 <> 0
  ${AndIf} $4 <> 2
    DetailPrint "PATH cannot be read, and is left as it was."
    Return
  ${EndIf}
  System::Call 'kernel32::lstrcatW(p r0, w ";")'
  System::Call 'shlwapi::StrStrIW(p r0, w ";$INSTDIR;") p .r3'
  ${If} $3 != 0
    StrLen $4 ";$INSTDIR"
    IntOp $4 $4 * 2
    IntPtrOp $4 $3 + $4
    System::Call 'kernel32::lstrlenW(p r4) i .r5'
    IntOp $5 $5 * 2
    IntOp $5 $5 + 2
    System::Call 'kernel32::RtlMoveMemory(p r3, p r4, p r5)'
  ${EndIf}
!macroend

; It takes the two outer semicolons off again.
!macro WritePath
  System::Call 'kernel32::lstrlenW(p r0) i .r2'
  ${If} $2 <= 2
    DeleteRegValue HKCU Environment Path
  ${Else}
    IntOp $2 $2 - 1
    IntOp $2 $2 * 2
    IntPtrOp $3 $0 + $2
    System::Call 'kernel32::lstrcpyW(p r3, w "")'
    IntPtrOp $3 $0 + 2
    System::Call 'advapi32::RegSetValueExW(p r1, w "Path", i 0, i 2, p r3, i r2)'
  ${EndIf}
  System::Call 'advapi32::RegCloseKey(p r1)'
  System::Free $0
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

Section "fieldtap, its manual and samples"
  SectionIn RO
  SetOutPath "$INSTDIR"
  File /r "fieldtap-${VERSION}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName fieldtap
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

Section "Add it to PATH"
  !insertmacro ReadPathWithoutFolder
  System::Call 'kernel32::lstrlenW(p r0) i .r2'
  ${If} $2 <= 2
    System::Call 'kernel32::lstrcpyW(p r0, w ";")'
  ${EndIf}
  System::Call 'kernel32::lstrcatW(p r0, w "$INSTDIR;")'
  !insertmacro WritePath
SectionEnd

Section "Wireshark plug-in and capture interface"
  nsExec::ExecToLog '"$INSTDIR\fieldtap.exe" wireshark install'
  Pop $0
  ${If} $0 != 0
    DetailPrint "Close Wireshark, and run: fieldtap wireshark install"
  ${EndIf}
SectionEnd

; The user's own descriptions, in %APPDATA%\fieldtap, stay.
Section "un.Files"
  !include uninstall.nsh
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$APPDATA\Wireshark\plugins\fieldtap.lua"
  Delete "$APPDATA\Wireshark\extcap\fieldtap.exe"
  RMDir "$APPDATA\Wireshark\plugins"
  RMDir "$APPDATA\Wireshark\extcap"
  RMDir "$APPDATA\Wireshark"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd

Section "un.PATH"
  !insertmacro ReadPathWithoutFolder
  !insertmacro WritePath
SectionEnd
