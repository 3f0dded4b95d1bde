//! Reads the GeoTIFF grids that PROJ ships. Each image of a file is one grid.

use std::io::{Read, Seek};

use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tm_model::number;

use super::lattice::{Interpolation, Lattice, check_shift};
use super::{End, ShiftGrid};
use crate::error::Cause;
use crate::error::{Error, printable};
use crate::place::Place;
use crate::system::System;

const GDAL_METADATA: Tag = Tag::Unknown(42112);
/// GeoTIFF's keys, and the values of them that matter here.
const MODEL_TYPE: u16 = 1024;
const GEOGRAPHIC: u16 = 2;
const RASTER_TYPE: u16 = 1025;
const PIXEL_IS_POINT: u16 = 2;
const GEODETIC_CRS: u16 = 2048;

fn damaged(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Error {
    Error::DamagedTiff(Cause::new(error))
}

struct Item {
    name: String,
    sample: Option<usize>,
    value: String,
}

/// What GDAL's tag says of an image and of its samples.
#[derive(Default)]
struct Metadata(Vec<Item>);

impl Metadata {
    fn parse(xml: &str) -> Result<Self, Error> {
        let document = roxmltree::Document::parse(xml).map_err(damaged)?;
        let item = |node: roxmltree::Node<'_, '_>| {
            Some(Item {
                name: node.attribute("name")?.to_owned(),
                sample: node.attribute("sample").and_then(|sample| sample.parse().ok()),
                value: node.text().unwrap_or_default().trim().to_owned(),
            })
        };
        Ok(Self(document.descendants().filter_map(item).collect()))
    }

    fn get(&self, name: &str, sample: Option<usize>) -> Option<&str> {
        let item = self.0.iter().find(|item| item.name.eq_ignore_ascii_case(name) && item.sample == sample);
        item.map(|item| item.value.as_str())
    }

    fn number(&self, name: &str, sample: usize) -> Result<Option<f64>, Error> {
        let parse = |text: &str| text.parse().map_err(|_| damaged(format!("its {name} is no number")));
        self.get(name, Some(sample)).map(parse).transpose()
    }

    fn describes_samples(&self) -> bool {
        self.0.iter().any(|item| item.name == "DESCRIPTION" && item.sample.is_some())
    }

    fn has_horizontal_type(&self) -> bool {
        self.get("TYPE", None)
            .is_none_or(|kind| ["HORIZONTAL_OFFSET", "GEOGRAPHIC_3D_OFFSET"].contains(&kind))
    }
}

/// How one sample of an image becomes a shift to the east or the north, in seconds of arc.
struct Offset {
    sample: usize,
    scale: f64,
    offset: f64,
    seconds_per_unit: f64,
}

impl Offset {
    /// A later image may leave it to the `first` to describe its samples.
    fn find(
        description: &'static str,
        usual_sample: usize,
        own: &Metadata,
        first: &Metadata,
    ) -> Result<Self, Error> {
        let about = if own.describes_samples() { own } else { first };
        let named = about.0.iter().find(|item| item.name == "DESCRIPTION" && item.value == description);
        let sample = match named.and_then(|item| item.sample) {
            Some(sample) => sample,
            None if about.describes_samples() => {
                return Err(Error::MissingSample { sample: description });
            }
            None => usual_sample,
        };
        let told = |name: &str| own.get(name, Some(sample)).or(about.get(name, Some(sample)));
        let unit = match told("UNITTYPE") {
            None | Some("arc-second" | "arc-seconds") => 1.0,
            Some("degree") => 3600.0,
            Some("radian") => 3600.0 * 1_f64.to_degrees(),
            Some(other) => {
                return Err(Error::SampleUnit { sample: description, unit: other.to_owned() });
            }
        };
        let sign = match told("positive_value") {
            None | Some("east" | "north") => 1.0,
            Some("west") => -1.0,
            Some(other) => {
                return Err(Error::SampleDirection { sample: description, direction: other.to_owned() });
            }
        };
        let (scale, offset) =
            (own.number("SCALE", sample)?.unwrap_or(1.0), own.number("OFFSET", sample)?.unwrap_or(0.0));
        Ok(Self { sample, scale, offset, seconds_per_unit: sign * unit })
    }
}

fn value_at(values: &DecodingResult, index: usize) -> Option<f64> {
    match values {
        DecodingResult::F32(values) => values.get(index).copied().map(f64::from),
        DecodingResult::F64(values) => values.get(index).copied(),
        DecodingResult::I16(values) => values.get(index).copied().map(f64::from),
        DecodingResult::U16(values) => values.get(index).copied().map(f64::from),
        DecodingResult::I32(values) => values.get(index).copied().map(f64::from),
        DecodingResult::U32(values) => values.get(index).copied().map(f64::from),
        _ => None,
    }
}

/// The file, at one of its images.
struct Image<R: Read + Seek>(Decoder<R>);

impl<R: Read + Seek> Image<R> {
    fn text(&mut self, tag: Tag) -> Result<Option<String>, Error> {
        self.0
            .find_tag(tag)
            .and_then(|value| value.map(|value| value.into_string()).transpose())
            .map_err(damaged)
    }

    fn count(&mut self, tag: Tag) -> Result<Option<usize>, Error> {
        self.0.find_tag_unsigned(tag).map_err(damaged)
    }

    fn metadata(&mut self) -> Result<Metadata, Error> {
        self.text(GDAL_METADATA)?.map_or_else(|| Ok(Metadata::default()), |xml| Metadata::parse(&xml))
    }

    fn geo_key(&mut self, key: u16) -> Option<u16> {
        let directory = self.0.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).ok()?;
        let entries = directory.as_chunks::<4>().0.iter().skip(1);
        entries.copied().find_map(|[own, location, _, value]| (own == key && location == 0).then_some(value))
    }

    /// The bytes of its samples once they are unpacked, or of its nodes in memory if that is more.
    fn unpacked_length(&mut self) -> Result<u64, Error> {
        let area = |(width, height): (u32, u32)| u64::from(width) * u64::from(height);
        let nodes = area(self.0.dimensions().map_err(damaged)?);
        let tile =
            if self.0.get_chunk_type() == ChunkType::Tile { area(self.0.chunk_dimensions()) } else { 0 };
        let bits =
            self.0.find_tag_unsigned_vec::<u16>(Tag::BitsPerSample).map_err(damaged)?.unwrap_or_default();
        let samples = self.count(Tag::SamplesPerPixel)?.unwrap_or(1) as u64;
        let per_node = samples * u64::from(bits.first().copied().unwrap_or(1)).div_ceil(8);
        Ok(nodes.max(tile).saturating_mul(per_node.max(size_of::<[f32; 2]>() as u64)))
    }

    /// The south-western node, and the degrees from node to node.
    fn placement(&mut self, counts: [usize; 2]) -> Result<(Place, [f64; 2]), Error> {
        let [scale, tie] =
            [Tag::ModelPixelScaleTag, Tag::ModelTiepointTag].map(|tag| self.0.get_tag_f64_vec(tag));
        let (Ok(&[lon_step, lat_step, ..]), Ok(&[column, row, _, lon, lat, ..])) =
            (scale.as_deref(), tie.as_deref())
        else {
            return Err(Error::UnplacedNodes);
        };
        if self.geo_key(MODEL_TYPE).is_some_and(|model| model != GEOGRAPHIC) {
            return Err(Error::ProjectedNodes);
        }
        let to_node = if self.geo_key(RASTER_TYPE) == Some(PIXEL_IS_POINT) { 0.0 } else { 0.5 };
        let (west, north) = (lon + (to_node - column) * lon_step, lat - (to_node - row) * lat_step);
        let south = north - (counts[1] as f64 - 1.0) * lat_step;
        let is_on_earth = south >= -90.001 && north <= 90.001 && west.abs() <= 720.0;
        if !(is_on_earth && lon_step > 0.0 && lat_step > 0.0 && counts[0] > 1 && counts[1] > 1) {
            return Err(Error::NodesOffTheEarth);
        }
        Ok((Place { lat: south, lon: west }, [lon_step, lat_step]))
    }

    /// Hands over one of the samples of every node, with the node's column and row.
    ///
    /// It reads strip by strip or tile by tile, so that planes of accuracies are never unpacked.
    fn each_value(
        &mut self,
        sample: usize,
        samples: usize,
        [width, height]: [usize; 2],
        mut take: impl FnMut(usize, usize, f64),
    ) -> Result<(), Error> {
        let (chunk_width, chunk_height) = self.0.chunk_dimensions();
        let (chunk_width, chunk_height) = (chunk_width.max(1) as usize, chunk_height.max(1) as usize);
        let across = width.div_ceil(chunk_width);
        let chunks = across * height.div_ceil(chunk_height);
        let is_planar = self.count(Tag::PlanarConfiguration)? == Some(2);
        let (first_chunk, stride, within_node) =
            if is_planar { (sample * chunks, 1, 0) } else { (0, samples, sample) };
        for chunk in 0..chunks {
            let values =
                self.0.read_chunk(u32::try_from(first_chunk + chunk).map_err(damaged)?).map_err(damaged)?;
            let (left, top) = (chunk % across * chunk_width, chunk / across * chunk_height);
            let columns = chunk_width.min(width - left);
            for node in 0..columns * chunk_height.min(height - top) {
                let value = value_at(&values, node * stride + within_node)
                    .ok_or_else(|| damaged("its samples are of a kind that no grid has"))?;
                take(left + node % columns, top + node / columns, value);
            }
        }
        Ok(())
    }

    fn lattice(&mut self, own: &Metadata, first: &Metadata) -> Result<Lattice, Error> {
        const PER_DEGREE: f64 = 3600.0;
        let name = printable(own.get("grid_name", None).unwrap_or_default());
        let (width, height) = self.0.dimensions().map_err(damaged)?;
        let counts = [width as usize, height as usize];
        let offsets = [
            Offset::find("longitude_offset", 1, own, first)?,
            Offset::find("latitude_offset", 0, own, first)?,
        ];
        let samples = self.count(Tag::SamplesPerPixel)?.unwrap_or(1);
        if offsets.iter().any(|offset| offset.sample >= samples) {
            return Err(Error::TooFewSamples);
        }
        let (south_west, steps) = self.placement(counts)?;
        let interpolation =
            match own.get("interpolation_method", None).or(first.get("interpolation_method", None)) {
                None | Some("bilinear") => Interpolation::Bilinear,
                Some("biquadratic") => Interpolation::Biquadratic,
                Some(other) => {
                    return Err(Error::Interpolation(other.to_owned()));
                }
            };
        let mut shifts = vec![[0.0; 2]; counts[0] * counts[1]];
        let no_data: Option<f32> = self.text(Tag::GdalNodata)?.and_then(|text| text.trim().parse().ok());
        let (mut wild_values, mut cause) = (0, None);
        for (axis, offset) in offsets.iter().enumerate() {
            self.each_value(offset.sample, samples, counts, |column, row, value| {
                let is_missing = value.is_nan() || no_data == Some(value as f32);
                let seconds = ((value * offset.scale + offset.offset) * offset.seconds_per_unit) as f32;
                let seconds = check_shift(seconds, PER_DEGREE, &name).unwrap_or_else(|error| {
                    (wild_values, cause) = (wild_values + usize::from(!is_missing), Some(error));
                    f32::NAN
                });
                // The image starts in the north.
                shifts[(counts[1] - 1 - row) * counts[0] + column][axis] =
                    if is_missing { f32::NAN } else { seconds };
            })?;
        }
        // Some official grids run wild in their corners, far out at sea. Only those nodes are then left out.
        if let Some(cause) = cause
            && wild_values > shifts.len() / 2
        {
            return Err(cause);
        }
        Ok(Lattice {
            name,
            south_west,
            steps,
            counts,
            shifts,
            unit: PER_DEGREE.recip(),
            interpolation,
            children: Vec::new(),
        })
    }
}

/// What a definition in a file tells of a datum. One that cannot be read tells nothing.
fn end_of(definition: Option<&str>) -> End {
    let Some(System(crs)) = definition.and_then(|text| text.parse().ok()) else { return End::default() };
    let (radius, flattening) =
        (number::to_f64(crs.grid.ellipsoid.radius()), number::to_f64(crs.grid.ellipsoid.flattening()));
    End {
        name: crs.name.clone().unwrap_or_else(|| crs.label()),
        semi_axes: Some([radius, radius * (1.0 - flattening)]),
        datum: crs.datum.code,
    }
}

/// The finest grid so far that holds all of a new one.
fn enclosing(file: &ShiftGrid, lattice: &Lattice) -> Option<usize> {
    let holds = |index: &usize| {
        [lattice.south_west, lattice.north_east()]
            .iter()
            .all(|corner| file.lattices[*index].cells_to(*corner).is_some())
    };
    let root = file.roots.iter().copied().find(holds);
    std::iter::successors(root, |&parent| file.lattices[parent].children.iter().copied().find(holds)).last()
}

/// The indices of the images that are grids of horizontal shifts. It refuses a file past a limit, and unpacks nothing.
fn survey(image: &mut Image<impl Read + Seek>) -> Result<Vec<usize>, Error> {
    let (mut grids, mut length) = (Vec::new(), 0_u64);
    for index in 0..ShiftGrid::MAX_GRIDS {
        let is_overview = image.count(Tag::NewSubfileType)?.is_some_and(|kind| kind & 1 == 1);
        if !is_overview && image.metadata()?.has_horizontal_type() {
            grids.push(index);
            length = length.saturating_add(image.unpacked_length()?);
        }
        if length > ShiftGrid::MAX_LENGTH {
            return Err(Error::UnpackedTooLong { limit: ShiftGrid::MAX_LENGTH });
        }
        if !image.0.more_images() {
            return Ok(grids);
        }
        image.0.next_image().map_err(damaged)?;
    }
    Err(Error::TooManyGrids { limit: ShiftGrid::MAX_GRIDS })
}

pub(super) fn read(file: impl Read + Seek) -> Result<ShiftGrid, Error> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = ShiftGrid::MAX_LENGTH as usize;
    limits.intermediate_buffer_size = ShiftGrid::MAX_LENGTH as usize;
    let mut image = Image(Decoder::new(file).map_err(damaged)?.with_limits(limits));
    let first = image.metadata()?;
    let source = image.geo_key(GEODETIC_CRS).map(|code| format!("EPSG:{code}"));
    let target = first.get("target_crs_epsg_code", None).map(|code| format!("EPSG:{code}"));
    let mut file = ShiftGrid::empty([
        end_of(first.get("source_crs_wkt", None).or(source.as_deref())),
        end_of(target.as_deref().or(first.get("target_crs_wkt", None))),
    ]);

    for index in survey(&mut image)? {
        image.0.seek_to_image(index).map_err(damaged)?;
        let own = image.metadata()?;
        let lattice = image.lattice(&own, &first)?;
        let parent = match own.get("parent_grid_name", None) {
            Some(name) => file.named(&printable(name)).or_else(|| enclosing(&file, &lattice)),
            None if lattice.name.is_empty() => enclosing(&file, &lattice),
            None => None,
        };
        file.push(lattice, parent);
    }
    if file.lattices.is_empty() {
        let kind = first.get("TYPE", None).unwrap_or_default();
        return Err(Error::GridType(kind.to_owned()));
    }
    Ok(file)
}
