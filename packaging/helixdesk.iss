; The Windows installer, for Inno Setup 6.3 or later. UNTESTED: nobody has compiled or run it yet.
; After build.py:  iscc packaging\helixdesk.iss

#define Bundle AddBackslash(SourcePath) + "..\dist\HelixDesk"
#define Launcher "helixdesk-window.exe"
#define Version GetStringFileInfo(Bundle + "\" + Launcher, "ProductVersion")

[Setup]
AppId=HelixDesk
AppName=HelixDesk
AppVersion={#Version}
DefaultDirName={autopf}\HelixDesk
DisableProgramGroupPage=yes
; A field laptop's user is seldom its administrator.
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
SetupIconFile=..\build\bundle\helixdesk\helixdesk.ico
UninstallDisplayIcon={app}\{#Launcher}
OutputDir=..\dist
OutputBaseFilename=HelixDesk-{#Version}-setup
SolidCompression=yes
WizardStyle=modern

[Tasks]
Name: "desktopicon"; Description: "{cm:CreateDesktopIcon}"; Flags: unchecked

[InstallDelete]
; An earlier version's libraries must not be loaded beside these.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#Bundle}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\HelixDesk"; Filename: "{app}\{#Launcher}"
Name: "{autodesktop}\HelixDesk"; Filename: "{app}\{#Launcher}"; Tasks: desktopicon

[Run]
Filename: "{app}\{#Launcher}"; Description: "{cm:LaunchProgram,HelixDesk}"; Flags: nowait postinstall skipifsilent
