//! Every file of a job, zips unpacked, with what has become of it so far.

use std::rc::Rc;

use glam::UVec2;

use super::image::{self, Raster};
use super::sniff::{Kind, extension, kind_of};
use super::words::{Problem, Result, say};
use super::{Finding, Job, Output, Parts, Role, Source, Topic, archive, limits, screening, window};
use crate::strings::grouped;

#[derive(Clone)]
pub struct Entry {
    pub key: String,
    pub name: String,
    pub source: u32,
    pub batch: u32,
    pub bytes: Rc<Vec<u8>>,
    pub kind: Kind,
    /// Of an image, as its header has it.
    pub size: UVec2,
    pub role: Role,
    pub error: Option<Problem>,
    pub detail: String,
    /// Named by the model, so no loose map.
    pub is_claimed: bool,
    /// Replaced by later files. The page lets go of it.
    pub is_forgotten: bool,
    pub is_embedded: bool,
    raster: Option<Rc<Raster>>,
}

impl Entry {
    pub fn is_usable(&self) -> bool {
        self.error.is_none() && !self.is_forgotten
    }

    pub fn is_image(&self) -> bool {
        matches!(self.kind, Kind::Image(_))
    }

    /// Without its folders.
    pub fn short_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }
}

pub struct Pile<'a> {
    pub job: &'a Job,
    pub tell: &'a dyn Fn(Output),
    refuse: &'a dyn Fn(&str),
    pub entries: Vec<Entry>,
    pub findings: Vec<Finding>,
    pub latest: u32,
    /// From then on, a buffer or an MTL that no model has claimed is of no use.
    pub is_model_chosen: bool,
    /// Of the work done, from 0 to 1.
    share: f32,
}

pub fn take_room(room: &mut u64, size: u64) -> Result<()> {
    let megabytes = |bytes: u64| grouped(bytes.div_ceil(1 << 20).min(u32::MAX.into()) as usize);
    let too_large =
        || Problem::new("many-bytes", &[("size", &megabytes(size)), ("most", &megabytes(limits::BYTES))]);
    *room = room.checked_sub(size).ok_or_else(too_large)?;
    Ok(())
}

impl<'a> Pile<'a> {
    pub fn new(job: &'a Job, tell: &'a dyn Fn(Output), refuse: &'a dyn Fn(&str)) -> Self {
        let latest = job.sources.iter().map(|source| source.batch).max().unwrap_or(0);
        Self {
            job,
            tell,
            refuse,
            entries: Vec::new(),
            findings: Vec::new(),
            latest,
            is_model_chosen: false,
            share: 0.0,
        }
    }

    /// The latest batch first, so that a hopeless one is refused at once.
    pub fn gather(&mut self, parts: Parts) -> Option<()> {
        let job = self.job;
        let batches: std::collections::BTreeSet<u32> =
            job.sources.iter().map(|source| source.batch).collect();
        for batch in batches.into_iter().rev() {
            // For the files as they come, and for what is in the zips among them.
            let [mut room, mut unpacked_room] = [limits::BYTES; 2];
            let is_wanted = |source: &Source| source.batch == batch && !archive::is_litter(&source.name);
            // All are screened before any is read, so that no refusal waits for the other files.
            let screened: Vec<_> = (0..job.sources.len())
                .filter(|&index| is_wanted(&job.sources[index]))
                .map(|index| (index, self.screen(parts, index, &mut room)))
                .collect();
            for (index, verdict) in screened {
                let source = &job.sources[index];
                let read = |()| parts(index, 0..source.size).ok_or_else(|| Problem::new("unreadable", &[]));
                self.add_source(source, verdict.and_then(read), &mut unpacked_room);
            }
            self.has_hope()?;
        }
        Some(())
    }

    fn screen(&self, parts: Parts, index: usize, room: &mut u64) -> Result<()> {
        let Source { id, name, size, batch } = &self.job.sources[index];
        let key = id.to_string();
        let verdict = take_room(room, *size).and_then(|()| {
            if *size == 0 || self.job.choices.fatal.contains(&key) {
                return Ok(());
            }
            self.tell_reading(&key, name);
            screening::screen(name, &mut window::open(parts, index, *size), *size)
        });
        verdict.inspect_err(|problem| self.tell_problem(*batch, name, problem))
    }

    fn tell_reading(&self, key: &str, name: &str) {
        (self.tell)(Output::Progress {
            key,
            doing: &say("doing.reading", &[("name", name)]),
            share: self.share,
        });
    }

    fn add_source(&mut self, source: &Source, bytes: Result<Vec<u8>>, unpacked_room: &mut u64) {
        let index = self.add(source.id.to_string(), source.name.clone(), (source.id, source.batch), bytes);
        if self.entries[index].kind == Kind::Zip && self.entries[index].is_usable() {
            if let Err(problem) = self.add_members(index, unpacked_room) {
                self.fail(index, problem);
            }
        } else if let Kind::Project(format) = self.entries[index].kind {
            self.fail(index, Problem::new("other-model", &[("format", format)]));
        } else if self.entries[index].kind == Kind::Unknown && extension(&source.name) != "bin" {
            self.entries[index].error.get_or_insert_with(|| Problem::new("unknown", &[]));
        }
    }

    fn add_members(&mut self, zip: usize, room: &mut u64) -> Result<()> {
        self.announce(zip, "doing.unpacking");
        let (packed, Entry { source, batch, .. }) =
            (std::mem::take(&mut self.entries[zip].bytes), &self.entries[zip]);
        let origin = (*source, *batch);
        let members =
            archive::unpack(&packed, room, &|name, problem| self.tell_problem(origin.1, name, problem))?;
        for (number, member) in members.into_iter().enumerate() {
            let index = self.add(format!("{}/{number}", origin.0), member.name, origin, member.bytes);
            if self.entries[index].kind == Kind::Zip {
                self.fail(index, Problem::new("zip-in-zip", &[]));
            }
        }
        if self.entries[zip + 1..]
            .iter()
            .all(|entry| matches!(entry.kind, Kind::Unknown | Kind::Project(_)) && entry.is_usable())
        {
            return Err(Problem::new("nothing-in-zip", &[]));
        }
        self.entries[zip].role = Role::Support;
        Ok(())
    }

    fn add(
        &mut self,
        key: String,
        name: String,
        (source, batch): (u32, u32),
        bytes: Result<Vec<u8>>,
    ) -> usize {
        self.tell_reading(&key, &name);
        let (mut error, bytes) = (bytes.as_ref().err().cloned(), bytes.unwrap_or_default());
        let is_fatal = self.job.choices.fatal.contains(&key);
        let (kind, mut size) = (if is_fatal { Kind::Unknown } else { kind_of(&name, &bytes) }, UVec2::ZERO);
        let checked = match kind {
            _ if is_fatal => Err(Problem::new("fatal", &[])),
            _ if bytes.is_empty() => Err(Problem::new("empty", &[])),
            Kind::Unsupported(format, advice) => Err(Problem::new(advice, &[("format", format)])),
            Kind::Image(format) => image::check(format, &bytes).map(|found| size = found),
            _ => Ok(()),
        };
        error = error.or(checked.err());
        let is_support = error.is_none() && (kind == Kind::Mtl || extension(&name) == "bin");
        self.entries.push(Entry {
            key,
            name,
            source,
            batch,
            bytes: Rc::new(bytes),
            kind,
            role: if is_support { Role::Support } else { Role::Unused },
            error,
            detail: if size == UVec2::ZERO { String::new() } else { format!("{} × {}", size.x, size.y) },
            size,
            is_claimed: false,
            is_forgotten: false,
            is_embedded: false,
            raster: None,
        });
        self.tell_refusal(self.entries.len() - 1);
        self.entries.len() - 1
    }

    /// An image inside the entry `holder`. `label` tells it from the others there.
    pub fn add_embedded(&mut self, holder: usize, label: &str, name: &str, bytes: Result<Vec<u8>>) -> usize {
        let holder = &self.entries[holder];
        let (key, name) = (format!("{}#{label}", holder.key), format!("{} › {name}", holder.short_name()));
        let index = self.add(key, name, (holder.source, holder.batch), bytes);
        let entry = &mut self.entries[index];
        (entry.is_embedded, entry.is_claimed) = (true, true);
        index
    }

    /// One channel of the image `holder`, listed so that the user can choose what it is for.
    pub fn add_channel(&mut self, holder: usize, name: &str) -> usize {
        let Entry { key, detail, .. } = &self.entries[holder];
        self.entries.push(Entry {
            key: format!("{key}#{name}"),
            name: format!("{} › {name}", self.entries[holder].short_name()),
            detail: detail.clone(),
            role: Role::Unused,
            is_embedded: true,
            ..self.entries[holder].clone()
        });
        self.release(self.entries.len() - 1);
        self.entries.len() - 1
    }

    /// `None` if this is a drop, and nothing in it is left that could change the scene.
    pub fn has_hope(&self) -> Option<()> {
        let could_help = |entry: &Entry| match entry.kind {
            Kind::Zip | Kind::Project(_) => false,
            Kind::Unknown | Kind::Mtl => {
                entry.role == Role::Support && (entry.is_claimed || !self.is_model_chosen)
            }
            _ => true,
        };
        let mut latest = self.entries.iter().filter(|entry| entry.batch == self.latest);
        (!self.job.is_drop || latest.any(|entry| entry.is_usable() && could_help(entry))).then_some(())
    }

    /// The page blames this entry if the worker stops before the next announcement.
    pub fn announce(&mut self, index: usize, doing: &str) {
        let steps = 2 * self.entries.len().min(4) + 1;
        self.share += (1.0 - self.share) / steps as f32;
        let entry = &self.entries[index];
        (self.tell)(Output::Progress {
            key: &entry.key,
            doing: &say(doing, &[("name", entry.short_name())]),
            share: self.share,
        });
    }

    pub fn fail(&mut self, index: usize, problem: Problem) {
        let entry = &mut self.entries[index];
        (entry.role, entry.error) = (Role::Unused, Some(problem));
        self.tell_refusal(index);
    }

    fn tell_refusal(&self, index: usize) {
        if let Entry { batch, name, error: Some(problem), .. } = &self.entries[index] {
            self.tell_problem(*batch, name, problem);
        }
    }

    fn tell_problem(&self, batch: u32, name: &str, problem: &Problem) {
        if self.job.is_drop && batch == self.latest {
            (self.refuse)(&problem.about(name));
        }
    }

    /// Decoded once, and kept until [`Self::release`].
    pub fn raster(&mut self, index: usize) -> Option<Rc<Raster>> {
        let entry = &self.entries[index];
        if let (Kind::Image(format), None, None) = (entry.kind, &entry.raster, &entry.error) {
            self.announce(index, "doing.decoding");
            match image::decode(format, &self.entries[index].bytes) {
                Ok(raster) => self.entries[index].raster = Some(Rc::new(raster)),
                Err(problem) => self.fail(index, problem),
            }
        }
        self.entries[index].raster.clone()
    }

    pub fn release(&mut self, index: usize) {
        self.entries[index].raster = None;
    }

    /// `{name}` in the sentence is the entry's.
    pub fn find(
        &mut self,
        index: usize,
        topic: Topic,
        is_warning: bool,
        sentences: &[&str],
        values: &[(&str, &str)],
    ) {
        let entry = &self.entries[index];
        let values = [values, &[("name", entry.short_name())]].concat();
        let text = sentences.iter().map(|key| say(key, &values)).collect::<Vec<_>>().join(" ");
        if self.findings.iter().all(|finding| finding.text != text || finding.key != entry.key) {
            self.findings.push(Finding { key: entry.key.clone(), topic, text, is_warning });
        }
    }

    pub fn remark(&mut self, index: usize, sentence: &str, values: &[(&str, &str)]) {
        self.find(index, Topic::Remark, false, &[sentence], values);
    }

    pub fn warn(&mut self, index: usize, sentence: &str, values: &[(&str, &str)]) {
        self.find(index, Topic::Remark, true, &[sentence], values);
    }
}
