//! Makes the maps that the materials ask for, each once, corrects them, and sends them off.

mod color;
mod relief;

use glam::Vec3;
use tangent_lab::math::normal_map::encode_normal;
use tangent_lab::scene::material::map::{Map, Wrap};
use tangent_lab::scene::material::texel::{ColorTexel, HeightTexel, NormalTexel, Texel};
use tangent_lab::scene::user_files::pieces::{MaterialPiece, PieceKind, map_piece, material_piece};

use super::file_set::FileSet;
use super::model::{Mask, MaterialSource, Model};
use super::{Report, Topic, limits, maps};
use relief::Relief;

/// The side of the flat map that stands in for missing heights, so that diagrams still have texels to show.
const LEVEL_SIDE: u32 = 256;

/// The maps of one kind, each with the entry that it was made from, if any.
struct MapList<T>(Vec<(Option<usize>, Map<T>)>);

impl<T: Texel> MapList<T> {
    fn find(&self, entry: Option<usize>, wrap: [Wrap; 2]) -> Option<usize> {
        self.0.iter().position(|(made_from, map)| *made_from == entry && map.wrap == wrap)
    }

    fn put(&mut self, entry: Option<usize>, wrap: [Wrap; 2], map: Map<T>) -> usize {
        self.0.push((entry, map.with_wrap(wrap)));
        self.0.len() - 1
    }

    fn plain(&mut self, wrap: [Wrap; 2], side: u32, value: Vec3) -> usize {
        self.find(None, wrap).unwrap_or_else(|| self.put(None, wrap, Map::uniform(side, T::encode(value))))
    }

    fn emit(self, kind: PieceKind, file_set: &FileSet) {
        self.0.into_iter().for_each(|(_, map)| file_set.send(map_piece(kind, &map)));
    }
}

struct Workshop<'a, 'b> {
    file_set: &'a mut FileSet<'b>,
    report: &'a mut Report,
    model: Option<&'a Model>,
    colors: MapList<ColorTexel>,
    /// What each of `colors` was made from: a colour map, a mask and a wrap mode.
    color_keys: Vec<(Option<usize>, Option<Mask>, [Wrap; 2])>,
    normals: MapList<NormalTexel>,
    heights: MapList<HeightTexel>,
    /// For each entry with heights in its alpha, the entry that stands for them.
    alphas: Vec<[usize; 2]>,
    /// The entries whose alpha holds x or y.
    swizzled: Vec<usize>,
    /// The places of the normal maps that came in object space.
    converted: Vec<usize>,
    /// The longest side that a map may have.
    side: u32,
}

/// Returns the index of the finished material for each of `material_sources`. A grey model without maps sends
/// no materials, and is drawn with the lab's.
pub fn make(
    file_set: &mut FileSet,
    material_sources: &[MaterialSource],
    model: Option<&Model>,
    report: &mut Report,
) -> Vec<usize> {
    let images = images_of(file_set, material_sources);
    let side =
        limits::fitting_side(images.iter().map(|&entry| file_set.entries[entry].size), device_side(file_set));
    let mut shop = Workshop {
        file_set,
        report,
        model,
        colors: MapList(Vec::new()),
        normals: MapList(Vec::new()),
        heights: MapList(Vec::new()),
        color_keys: Vec::new(),
        alphas: Vec::new(),
        swizzled: Vec::new(),
        converted: Vec::new(),
        side,
    };
    // The material with the most maps goes first, since the built-in shapes use it.
    let mut order: Vec<usize> = (0..material_sources.len()).collect();
    order.sort_by_key(|&material_source| {
        [2, 1, 0].map(|slot| material_sources[material_source].maps[slot].is_none())
    });
    let ordered: Vec<&MaterialSource> = order.iter().map(|&place| &material_sources[place]).collect();
    let reliefs = shop.reliefs(&ordered);
    let materials: Vec<MaterialPiece> =
        ordered.iter().zip(reliefs).map(|(source, relief)| shop.material(source, relief)).collect();

    let Workshop { file_set, report, colors, normals, heights, .. } = shop;
    let has_maps = images.iter().any(|&entry| file_set.entries[entry].error.is_none());
    report.has_material = has_maps
        || model.is_some_and(Model::has_vertex_colors)
        || material_sources.iter().any(MaterialSource::is_tinted);
    if let Some(scale) = file_set.job.png_scale {
        let derived = materials.iter().find(|material| material.has_heights > material.has_normals);
        let pngs = derived.map(|material| maps::normal_png(&heights.0[material.maps[2] as usize].1, scale));
        pngs.into_iter().for_each(|png| file_set.send(png));
    } else if report.has_material {
        colors.emit(PieceKind::Colors, file_set);
        normals.emit(PieceKind::Normals, file_set);
        heights.emit(PieceKind::Heights, file_set);
        materials.iter().for_each(|material| file_set.send(material_piece(material)));
    }
    (0..material_sources.len())
        .filter_map(|material_source| order.iter().position(|placed| *placed == material_source))
        .collect()
}

/// The entry of each map that will be made. One that is used in two ways comes twice.
fn images_of(file_set: &FileSet, material_sources: &[MaterialSource]) -> Vec<usize> {
    let mut uses = Vec::new();
    for MaterialSource { maps, wrap, mask, .. } in material_sources {
        // A mask that is the colour map's own alpha counts once.
        let masks = mask.map(|mask| (0, mask.entry));
        for (slot, entry) in
            maps.iter().enumerate().filter_map(|(slot, entry)| Some((slot, (*entry)?))).chain(masks)
        {
            if file_set.entries[entry].error.is_none() && !uses.contains(&(entry, slot, wrap)) {
                uses.push((entry, slot, wrap));
            }
        }
    }
    uses.into_iter().map(|(entry, ..)| entry).collect()
}

fn device_side(file_set: &FileSet) -> u32 {
    file_set.job.largest_side.min(limits::SIDE)
}

impl Workshop<'_, '_> {
    fn material(&mut self, source: &MaterialSource, (normal, height): Relief) -> MaterialPiece {
        let color = self.color(source);
        let has_color_map = self.colors.0[color].0.is_some();
        let wrap = source.wrap;
        let heights = height.unwrap_or_else(|| self.heights.plain(wrap, LEVEL_SIDE, Vec3::splat(0.5)));
        let normals = normal.unwrap_or_else(|| self.derived(height, wrap));
        MaterialPiece {
            maps: [color, normals, heights].map(|index| index as u32),
            has_normals: normal.is_some().into(),
            has_heights: height.is_some().into(),
            normal_strength: source.normal_strength,
            tint: source.tint.unwrap_or(if has_color_map { Vec3::ONE } else { MaterialSource::PLAIN_TINT }),
            color_from_uv: source.color_from_uv.to_cols_array(),
            alpha_cutoff: if source.mask.is_some() { source.alpha_cutoff } else { 0.0 },
            gloss_strength: source.gloss.strength,
            shininess: source.gloss.shininess,
            steepest_slope: self.heights.0[heights].1.steepest_slope(),
        }
    }

    /// Halves a map until the device can hold it, and all the others beside it.
    fn fitted<T: Texel>(&mut self, entry: usize, map: Map<T>) -> Map<T> {
        let given = map.size();
        let map = map.within(self.side);
        if map.size() == given {
            return map;
        }
        let [from, to] = [given, map.size()].map(|size| format!("{} × {}", size.x, size.y));
        let (reason, most) = match self.side == device_side(self.file_set) {
            true => ("image.scaled", self.side.into()),
            false => ("image.scaled-for-all", limits::TEXELS / 1_000_000),
        };
        self.file_set.warn(entry, reason, &[("from", &from), ("to", &to), ("most", &most.to_string())]);
        map
    }

    /// The place of the normal map that is derived from `heights`. It is listed under the height map's entry.
    fn derived(&mut self, heights: Option<usize>, wrap: [Wrap; 2]) -> usize {
        let Some((Some(entry), map)) = heights.map(|place| &self.heights.0[place]) else {
            return self.normals.plain(wrap, 1, encode_normal(Vec3::Z));
        };
        self.normals.find(Some(*entry), wrap).unwrap_or_else(|| {
            self.file_set.announce(*entry, "doing.deriving");
            self.file_set.find(*entry, Topic::Derived, false, &["normal.derived"], &[]);
            self.normals.put(Some(*entry), wrap, map.normals())
        })
    }
}
