//! Lists the pages, so that a new one cannot be forgotten.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const CRATES: [&str; 6] = [
    "ml9040", "msm6660", "msm6665", "msm6794", "msm9201", "oki-sim",
];

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    println!("cargo::rerun-if-changed=../../docs");

    let mut pages = vec![PathBuf::from("README.md")];
    pages.extend(CRATES.map(|name| Path::new(name).join("README.md")));
    for entry in fs::read_dir(root.join("docs"))? {
        pages.push(Path::new("docs").join(entry?.file_name()));
    }
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));

    let (mut modules, mut list) = (String::new(), String::new());
    for page in pages {
        let name = page.to_string_lossy().to_lowercase();
        let name = name.replace(|character: char| !character.is_alphanumeric(), "_");
        let text = format!("include_str!({:?})", root.join(&page));
        modules += &format!("#[cfg(doctest)] #[doc = {text}] mod {name} {{}}\n");
        list += &format!("({page:?}, {text}),");
    }
    let code = format!("{modules}#[cfg(test)] const PAGES: &[(&str, &str)] = &[{list}];");
    fs::write(
        Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join("pages.rs"),
        code,
    )
}
