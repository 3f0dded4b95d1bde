//! Writes a page beside each Markdown file that is named, so that the site can link to the manual of its own version.

use std::path::PathBuf;
use std::{env, fs, io};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

const HEAD: &str = include_str!("head.html");

/// As links name a heading: `Powers of longitude` is `powers-of-longitude`.
fn anchor(heading: &[Event<'_>]) -> String {
    let words = heading.iter().filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.to_lowercase()),
        _ => None,
    });
    let kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    words.collect::<String>().chars().filter(kept).collect::<String>().replace(' ', "-")
}

fn page(markdown: &str) -> String {
    let mut events = Vec::from_iter(Parser::new_ext(markdown, Options::ENABLE_TABLES));
    for index in 0..events.len() {
        let Some((Event::Start(tag), later)) = events[index..].split_first_mut() else { continue };
        match tag {
            Tag::Heading { id, .. } => {
                let end = later.iter().position(|event| matches!(event, Event::End(TagEnd::Heading(_))));
                *id = Some(anchor(&later[..end.unwrap_or(0)]).into());
            }
            Tag::Link { dest_url, .. } if !dest_url.contains("://") => {
                *dest_url = dest_url.replace(".md", ".html").into()
            }
            _ => {}
        }
    }
    let mut page = HEAD.to_owned();
    html::push_html(&mut page, events.into_iter());
    page
}

fn main() -> io::Result<()> {
    for path in env::args_os().skip(1).map(PathBuf::from) {
        fs::write(path.with_extension("html"), page(&fs::read_to_string(&path)?))?;
    }
    Ok(())
}
