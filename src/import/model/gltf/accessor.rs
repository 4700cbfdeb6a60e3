//! Typed access to a glTF buffer. Values are read on demand, since many primitives may each use a
//! little of one large accessor.

use glam::{Mat4, Vec4};
use gltf_json::accessor::ComponentType;
use gltf_json::accessor::sparse::Sparse;
use gltf_json::buffer::View;
use gltf_json::validation::{Checked, USize64};
use gltf_json::{Accessor, Index};

use super::document::{Document, broken};
use crate::words::Result;

/// Elements at even steps through some bytes, all known to lie within them.
#[derive(Clone, Copy)]
struct Strided<'a> {
    bytes: &'a [u8],
    stride: usize,
    component: ComponentType,
    count: usize,
}

impl Strided<'_> {
    fn value(&self, element: usize, component: usize) -> f64 {
        let bytes = &self.bytes[element * self.stride + component * self.component.size()..];
        match self.component {
            ComponentType::I8 => bytes[0].cast_signed().into(),
            ComponentType::U8 => bytes[0].into(),
            ComponentType::I16 => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
            ComponentType::U16 => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
            ComponentType::U32 => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
            ComponentType::F32 => f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
        }
    }
}

pub struct Reader<'a> {
    pub count: u64,
    pub width: usize,
    /// What stands for 1, if whole numbers are normalised.
    unit: Option<f64>,
    /// Without them, every element starts as zero.
    dense: Option<Strided<'a>>,
    /// The rising indices of the elements that are replaced, and their values.
    sparse: Option<[Strided<'a>; 2]>,
}

pub fn valid<T: Copy>(checked: &Checked<T>) -> Result<T> {
    match checked {
        Checked::Valid(value) => Ok(*value),
        Checked::Invalid => Err(broken("gltf.type")),
    }
}

impl Document {
    /// `count` elements of `width` components each.
    fn strided(
        &self,
        view: Index<View>,
        offset: USize64,
        component: ComponentType,
        width: usize,
        count: u64,
    ) -> Result<Strided<'_>> {
        let (bytes, stride) = self.view(view)?;
        let size = component.size() * width;
        let stride = stride.filter(|stride| *stride >= size).unwrap_or(size);
        let last = count.saturating_sub(1).saturating_mul(stride as u64).saturating_add(offset.0);
        if last.saturating_add(size as u64) > bytes.len() as u64 {
            return Err(broken("gltf.range"));
        }
        Ok(Strided { bytes: &bytes[offset.0 as usize..], stride, component, count: count as usize })
    }

    pub fn accessor(&self, index: Index<Accessor>) -> Result<Reader<'_>> {
        let accessor = self.root.get(index).ok_or_else(|| broken("gltf.index"))?;
        let component = valid(&accessor.component_type)?.0;
        let width = valid(&accessor.type_)?.multiplicity();
        let count = accessor.count.0;
        let offset = accessor.byte_offset.unwrap_or_default();
        let dense = accessor.buffer_view.map(|view| self.strided(view, offset, component, width, count));
        let sparse = accessor.sparse.as_ref().map(|Sparse { indices, values, count, .. }| {
            let index_type = valid(&indices.component_type)?.0;
            Ok([
                self.strided(indices.buffer_view, indices.byte_offset, index_type, 1, count.0)?,
                self.strided(values.buffer_view, values.byte_offset, component, width, count.0)?,
            ])
        });
        let unit = match component {
            ComponentType::I8 => Some(127.0),
            ComponentType::U8 => Some(255.0),
            ComponentType::I16 => Some(32767.0),
            ComponentType::U16 => Some(65535.0),
            _ => None,
        };
        Ok(Reader {
            count,
            width,
            unit: unit.filter(|_| accessor.normalized),
            dense: dense.transpose()?,
            sparse: sparse.transpose()?,
        })
    }
}

impl Reader<'_> {
    /// Components that it lacks are zero.
    fn element<const N: usize>(&self, index: u32) -> Result<[f64; N]> {
        if u64::from(index) >= self.count {
            return Err(broken("gltf.index"));
        }
        let replaced = self.sparse.and_then(|[indices, values]| {
            let (mut low, mut high) = (0, indices.count);
            while low < high {
                let middle = low.midpoint(high);
                if indices.value(middle, 0) < f64::from(index) { low = middle + 1 } else { high = middle }
            }
            (low < indices.count && indices.value(low, 0) == f64::from(index)).then_some((values, low))
        });
        let source = replaced.or(self.dense.map(|dense| (dense, index as usize)));
        Ok(std::array::from_fn(|component| {
            source
                .filter(|_| component < self.width)
                .map_or(0.0, |(values, element)| values.value(element, component))
        }))
    }

    pub fn vector(&self, index: u32) -> Result<Vec4> {
        Ok(self
            .element::<4>(index)?
            .map(|value| self.unit.map_or(value, |unit| (value / unit).max(-1.0)) as f32)
            .into())
    }

    pub fn matrix(&self, index: u32) -> Result<Mat4> {
        Ok(Mat4::from_cols_array(&self.element(index)?.map(|value| value as f32)))
    }

    pub fn whole_number(&self, index: u32) -> Result<u32> {
        Ok(self.element::<1>(index)?[0] as u32)
    }
}
