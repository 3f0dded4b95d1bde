//! The published series as plain pages, which have no scripts and open from disk.

use serde::Serialize;
use tm_generator::emit::template;

use crate::io::failure::Outcome;

#[derive(Serialize)]
pub(super) struct Page {
    pub(super) stem: String,
    pub(super) title: String,
    /// As an HTML fragment.
    pub(super) tables: String,
    /// The same series in other formats, by their names in the published folder.
    pub(super) files: Vec<String>,
}

#[derive(Serialize)]
struct View<'a> {
    order: usize,
    /// `None` for the index.
    page: Option<&'a Page>,
    /// The stem and the title of each page.
    contents: &'a [(&'a str, &'a str)],
    figures: &'a [(String, &'static str)],
    listed: &'a [(String, String)],
}

pub(super) fn files(
    pages: &[Page],
    figures: &[(String, &'static str)],
    listed: &[(String, String)],
    order: usize,
) -> Outcome<Vec<(String, String)>> {
    let contents = Vec::from_iter(pages.iter().map(|page| (page.stem.as_str(), page.title.as_str())));
    let mut files = vec![("site/style.css".to_owned(), include_str!("site.css").to_owned())];
    for page in pages.iter().map(Some).chain([None]) {
        let html = template::render(
            include_str!("site.jinja"),
            &View { order, page, contents: &contents, figures, listed },
        )?;
        files.push((format!("site/{}.html", page.map_or("index", |page| &page.stem)), html));
    }
    Ok(files)
}
