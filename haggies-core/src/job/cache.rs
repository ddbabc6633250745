//! Keeps results on disk. Whatever goes wrong here only means that the job is run.
//!
//! Each job has a folder, named by a hash of its options and file names, with an entry for each of the last few
//! contents of those files. An entry is a checksum and a list of byte strings, each after its length.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use super::sources::Texts;
use super::{Field, Generated, Job, Options, Rewrite, Source, render, write_files};

const ENTRIES_PER_JOB: usize = 4;

pub(super) struct Cache {
    folder: PathBuf,
    key: u64,
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A hash of what the template read by itself; `None` if it cannot be read again.
fn surroundings(generated: &Generated) -> Option<u64> {
    let read = |path: &PathBuf| if path.is_file() { fs::read(path).ok() } else { None };
    let files: Option<Vec<_>> = generated.files_read.iter().map(read).collect();
    Some(hash((files?, generated.environment_read.iter().map(std::env::var_os).collect::<Vec<_>>())))
}

impl Cache {
    pub fn open(job: &Job, texts: &Texts) -> Option<Self> {
        let root = job.directory.join(job.options.cache.as_ref()?);
        let options = format!("{:?}", Options { jobs: None, cache: None, ..job.options.clone() });
        let inputs: Vec<_> = job.inputs.iter().map(Source::name).collect();
        // Only a user's template can tell one place from another, so debug and release builds may share the rest.
        let place = job.template.as_ref().map(|_| (render::predefined(job), &job.directory));
        let identity = hash((options, inputs, job.name(), place, job.with_bindings, job.with_counts));
        let key = hash((env!("CARGO_PKG_VERSION"), env!("HAGGIES_FINGERPRINT"), identity, texts));
        Some(Self { folder: root.join(format!("{identity:016x}")), key })
    }

    fn entry(&self) -> PathBuf {
        self.folder.join(format!("{:016x}", self.key))
    }

    pub fn load(&self) -> Option<Generated> {
        let bytes = fs::read(Some(self.entry()).filter(|entry| entry.is_file())?).ok()?;
        let mut entry = Reader(&bytes);
        if entry.number()? != hash((self.key, entry.0)) {
            return None;
        }
        let (expected, generated) = (entry.number()?, entry.generated()?);
        (surroundings(&generated)? == expected).then_some(generated)
    }

    pub fn store(&self, generated: &Generated) {
        let Some(surroundings) = surroundings(generated) else { return };
        let mut body = Writer::default();
        body.number(surroundings);
        body.generated(generated);
        let bytes = [&hash((self.key, &body.0[..])).to_le_bytes(), &body.0[..]].concat();
        if fs::create_dir_all(&self.folder).is_ok() {
            remove_oldest(&self.folder);
            let _ = write_files(&[(&self.entry(), &bytes)], Rewrite::Always);
        }
    }
}

/// Makes room for one entry.
fn remove_oldest(folder: &Path) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut entries: Vec<_> =
        entries.filter_map(|it| Some((it.metadata().ok()?.modified().ok()?, it.path()))).collect();
    entries.sort();
    for (_, path) in entries.iter().rev().skip(ENTRIES_PER_JOB - 1) {
        let _ = fs::remove_file(path);
    }
}

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    fn number(&mut self, number: u64) {
        self.0.extend(number.to_le_bytes());
    }

    fn list<T: AsRef<[u8]>>(&mut self, items: impl IntoIterator<Item = T>) {
        let items: Vec<T> = items.into_iter().collect();
        self.number(items.len() as u64);
        for item in &items {
            self.number(item.as_ref().len() as u64);
            self.0.extend_from_slice(item.as_ref());
        }
    }

    fn generated(&mut self, generated: &Generated) {
        let statistics = &generated.statistics;
        self.list([&generated.text]);
        self.list(&generated.header);
        self.list(&generated.companion);
        self.list(&generated.bindings);
        for fields in [&generated.inputs, &generated.outputs] {
            let shape = |field: &Field| field.shape.iter().map(|length| format!("{length} ")).collect();
            self.list(fields.iter().flat_map(|field| [field.name.clone(), field.spelling.clone(), shape(field)]));
        }
        self.list(&generated.counts);
        self.list(&generated.warnings);
        self.list(generated.files_read.iter().map(|path| path.as_os_str().as_encoded_bytes()));
        self.list(&generated.environment_read);
        self.number(statistics.operations_before);
        self.number(statistics.operations_after);
        self.number(statistics.operations_prepared);
        self.number(statistics.divisions_before);
        self.number(statistics.divisions_after);
        self.number(statistics.calls_before);
        self.number(statistics.calls_after);
        self.number(statistics.temporaries);
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn number(&mut self) -> Option<u64> {
        let (number, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(u64::from_le_bytes(*number))
    }

    fn list(&mut self) -> Option<Vec<Vec<u8>>> {
        let item = |this: &mut Self| {
            let length = usize::try_from(this.number()?).ok()?;
            this.0.split_off(..length).map(Vec::from)
        };
        (0..self.number()?).map(|_| item(self)).collect()
    }

    fn texts(&mut self) -> Option<Vec<String>> {
        self.list()?.into_iter().map(|bytes| String::from_utf8(bytes).ok()).collect()
    }

    fn fields(&mut self) -> Option<Vec<Field>> {
        let mut texts = self.texts()?.into_iter();
        let shape = |text: String| text.split_whitespace().flat_map(str::parse).collect();
        let field = || Some(Field { name: texts.next()?, spelling: texts.next()?, shape: shape(texts.next()?) });
        Some(std::iter::from_fn(field).collect())
    }

    fn generated(&mut self) -> Option<Generated> {
        Some(Generated {
            text: self.list()?.pop()?,
            header: self.list()?.pop(),
            companion: self.list()?.pop(),
            bindings: self.list()?.pop(),
            inputs: self.fields()?,
            outputs: self.fields()?,
            counts: self.texts()?.pop(),
            warnings: self.texts()?,
            files_read: self.texts()?.into_iter().map(PathBuf::from).collect(),
            environment_read: self.texts()?,
            statistics: super::Statistics {
                operations_before: self.number()?,
                operations_after: self.number()?,
                operations_prepared: self.number()?,
                divisions_before: self.number()?,
                divisions_after: self.number()?,
                calls_before: self.number()?,
                calls_after: self.number()?,
                temporaries: self.number()?,
                cached: true,
                stages: Vec::new(),
            },
        })
    }
}
