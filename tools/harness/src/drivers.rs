//! Vulkan drivers other than the usual one. The loader reads its choice from the environment, so
//! tests on them run in a child process.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Where Chromium and Chrome keep their copy of SwiftShader.
const SWIFTSHADER_FOLDERS: [&str; 3] = [
    "/usr/lib/chromium",
    "/usr/lib64/chromium-browser",
    "/opt/google/chrome",
];

/// The manifest of SwiftShader, a software driver that shares no code with lavapipe.
pub fn swiftshader() -> PathBuf {
    let given = std::env::var_os("BEAMLINE_SWIFTSHADER").map(PathBuf::from);
    let folders = given
        .into_iter()
        .chain(SWIFTSHADER_FOLDERS.map(PathBuf::from));
    let mut manifests = folders.map(|folder| folder.join("vk_swiftshader_icd.json"));
    manifests.find(|manifest| manifest.exists()).expect(
        "install chromium-common or Google Chrome, or set BEAMLINE_SWIFTSHADER to a folder that has \
         vk_swiftshader_icd.json",
    )
}

/// The manifest of Mesa's AMD driver, which compiles pipelines with no card.
pub fn radv() -> PathBuf {
    let names = [
        format!("radeon_icd.{}.json", std::env::consts::ARCH),
        "radeon_icd.json".to_owned(),
    ];
    let mut manifests = names
        .iter()
        .map(|name| Path::new("/usr/share/vulkan/icd.d").join(name));
    let found = manifests.find(|manifest| manifest.exists());
    found.expect("install mesa-vulkan-drivers, or run tools/test, which does")
}

/// Runs this test program again, on the driver with this manifest and with these further variables.
/// Gives all that it printed, and fails unless some tests ran and all passed.
pub fn test_on_driver(manifest: &Path, variables: &[(&str, &str)], arguments: &[&str]) -> String {
    let output = Command::new(std::env::current_exe().unwrap())
        .args(arguments)
        .env("VK_ICD_FILENAMES", manifest)
        .env("VK_DRIVER_FILES", manifest)
        .env_remove("BEAMLINE_BLESS")
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(
        output.status.success() && !printed.contains(" 0 passed"),
        "{printed}"
    );
    printed
}
