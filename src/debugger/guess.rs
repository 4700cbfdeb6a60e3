//! What each input may be, by its name and its type. The likeliest comes first, and `search` decides.

use software_gpu::MapKind;
use tangent_lab::choice::Choice;

use crate::glsl::{Base, Type};
use crate::pair::{Input, Pair};
use crate::role::{Assignment, Matrix, Role, Space};

/// Patterns, for `Name::has`, of vectors that are colours or coefficients and so have no space.
const COLORS: &str = "col ambient diffuse difus specular intens radiance emiss albedo tint power energy atten param =la =ld =ls =ka =kd =ks =ke =ia =id =is =amb =dif =diff =spc =spec";
/// The usual value of a uniform, by patterns of its name. The first match counts.
const USUAL_VALUES: [(&str, f32); 17] = [
    ("shin =shn exponent specularpow specpow =ns phong gloss", 32.0),
    ("minlayer minsample minstep layersmin samplesmin", 8.0),
    ("layer sample step iter", 32.0),
    ("gamma", 2.2),
    ("innerc cutoffin", 0.6),
    ("outer", 0.3),
    ("spotcutoff", 180.0),
    ("cutoff cosine", 0.5),
    (
        "bias offset linear quadratic =kl =kq time metal emiss =ke threshold density reflecti transpar flip invert fog rotat",
        0.0,
    ),
    ("constant", 1.0),
    ("height parallax depth displace relief", 0.05),
    ("ambient =amb =ka scenecolor", 0.25),
    ("specular =ks rough", 0.5),
    ("radius range distance =far", 30.0),
    ("resolution texturesize texsize viewport screensize", 1024.0),
    ("texel", 1.0 / 1024.0),
    ("near", 0.1),
];

struct Name {
    /// In lower case, with only letters and digits.
    joined: String,
    words: Vec<String>,
}

impl Name {
    fn new(name: &str) -> Self {
        let mut spaced = String::new();
        let mut previous = ' ';
        for letter in name.chars() {
            if previous.is_lowercase() && !letter.is_lowercase() {
                spaced.push(' ');
            }
            spaced.push(if letter.is_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
            previous = letter;
        }
        // "vertex" is shortened so that it does not match patterns that start with "tex".
        Self {
            joined: spaced.replace(' ', "").replace("vertex", "vert"),
            words: spaced.split_whitespace().map(String::from).collect(),
        }
    }

    /// Whether any of the patterns matches: `=abc` a whole word, `^abc` the start of a word, and `abc` anywhere.
    fn has(&self, patterns: &str) -> bool {
        patterns.split(' ').any(|pattern| match pattern.split_at(1) {
            ("=", word) => self.words.iter().any(|it| it == word),
            ("^", start) => self.words.iter().any(|it| it.starts_with(start)),
            _ => self.joined.contains(pattern),
        })
    }
}

fn attribute_roles(name: &Name, ty: &Type) -> Vec<Role> {
    let role = match ty.size() {
        _ if ty.base() != Some(Base::Float) || name.has("instance bone joint weight offset") => Role::Numbers,
        1 if name.has("sign hand det") => Role::Handedness,
        1 => Role::Numbers,
        _ if name.has("bitan binorm =btan =b") => Role::Bitangent,
        _ if name.has("tan =t") && ty.size() > 2 => Role::Tangent,
        _ if name.has("nor nrm nml =n") => Role::Normal,
        _ if name.has("glmultitexcoord") && !name.has("0") => {
            return vec![Role::Uv, Role::Tangent, Role::Bitangent];
        }
        _ if name.has("uv =tex texc textur =st =tc") => Role::Uv,
        _ if name.has("col") => return vec![Role::Numbers, Role::Tangent],
        2 if name.has("pos") => return vec![Role::Uv, Role::Position],
        _ if name.has("pos") || (name.has("vert point coord") && ty.size() > 2) => Role::Position,
        2 => Role::Uv,
        _ => return [&Role::VERTEX_VECTORS[..], &[Role::Numbers]].concat(),
    };
    vec![role]
}

fn matrix_roles(name: &Name) -> Vec<Matrix> {
    use Matrix::*;
    let model = name.has("model world obj local");
    let view = name.has("view cam eye");
    let projection = name.has("proj persp clip");
    let then_the_rest = |likely: &[Matrix]| {
        likely.iter().chain(Matrix::ALL.iter().filter(|it| !likely.contains(it))).copied().collect()
    };
    match () {
        _ if name.has("light shadow texture =tex =uv bone joint skin bias prev") => vec![Identity],
        _ if name.has("glmodelviewmatrix") && !name.has("^inv") => vec![ModelView],
        _ if name.has("glnormal") => vec![NormalView],
        _ if name.has("norm ^nmat =n =it transpos") && view => vec![NormalView, NormalWorld],
        _ if name.has("norm ^nmat =n =it transpos") => vec![NormalWorld, NormalView],
        _ if name.has("^inv") => {
            then_the_rest(&[InverseView, InverseModel, InverseModelView, NormalWorld, NormalView])
        }
        _ if name.has("mvp wvp pvm") => vec![ModelViewProjection],
        _ if projection && view && model => vec![ModelViewProjection, ViewProjection],
        _ if projection && name.has("world") => vec![ViewProjection, ModelViewProjection, Projection],
        _ if projection && model => vec![ModelViewProjection, ViewProjection, Projection],
        _ if (projection && view) || name.has("=vp =pv ^vpmat ^pvmat") => {
            vec![ViewProjection, ModelViewProjection]
        }
        _ if projection || name.has("=p ^pmat") => vec![Projection, ViewProjection, ModelViewProjection],
        _ if (model && view) || name.has("=mv =vm ^mvmat") => vec![ModelView, View, Model],
        _ if name.has("=nm") && !model && !view => vec![NormalWorld, NormalView],
        _ if view || name.has("=v ^vmat") => {
            vec![View, ModelView, Model, ViewProjection, ModelViewProjection]
        }
        _ if model || name.has("=m ^mmat") => vec![Model, ModelView],
        _ => then_the_rest(&[Model, ModelViewProjection]),
    }
}

fn map_kinds(name: &Name, kind: &str, pair: &Pair) -> Vec<MapKind> {
    use MapKind::*;
    let color = if pair.expects_linear_color() { LinearColor } else { Color };
    let has_tangents = pair
        .inputs
        .iter()
        .any(|it| it.is_attribute && attribute_roles(&Name::new(&it.name), &it.ty)[0] == Role::Tangent);
    match () {
        _ if name.has("shadow") || kind.ends_with("Shadow") || (name.has("depth") && kind != "sampler2D") => {
            vec![Plain(1.0)]
        }
        _ if kind != "sampler2D" => vec![Plain(0.5)],
        _ if name.has("norm nrm ^nmap") && has_tangents => vec![Normal],
        _ if name.has("norm nrm ^nmap") => vec![Normal, ObjectNormal],
        _ if name.has("bump") => vec![Normal, Height],
        _ if name.has("depth") => vec![Depth],
        _ if name.has("height parallax disp relief") => vec![Height],
        _ if name.has("metal emiss glow") => vec![Plain(0.0)],
        _ if name.has("spec gloss rough shin") => vec![Plain(0.5)],
        _ if name.has("diff albedo base col decal") => vec![color],
        _ if name.has("brdf =lut") => vec![Plain(0.5)],
        _ if name.has("=ao occl alpha opac mask light") => vec![Plain(1.0)],
        _ => vec![color, Normal, Height],
    }
}

fn vector_roles(name: &Name, rows: usize) -> Vec<Role> {
    let is_light = name.has("light lamp sun lpos");
    let spaces: &[Space] = match () {
        _ if name.has("gllight") || (is_light && name.has("view eye cam =vs")) => &[Space::View],
        // A shader with no model matrix calls its object space "world".
        _ if name.has("world =ws") => &[Space::World, Space::Object],
        _ => &Space::GLOBAL,
    };
    let is_position = name.has("pos loc center origin");
    let kinds: &[fn(Space) -> Role] = match () {
        _ if name.has("halfvec quat") => return vec![Role::Numbers],
        _ if is_light && is_position && rows == 3 => &[Role::Light],
        _ if is_light && !is_position && name.has("spot") => &[Role::FromLight],
        _ if is_light && !is_position && name.has("dir vec") => &[Role::FromLight, Role::ToLight],
        _ if is_light => &[Role::Light, Role::ToLight, Role::FromLight],
        _ if name.has("cam eye view observer") && name.has("dir front forward") => &[Role::ToCamera],
        _ if name.has("cam eye view observer") => &[Role::Camera],
        _ => {
            let kinds = [Role::Light, Role::ToLight, Role::FromLight, Role::Camera];
            return [vec![Role::Numbers], Role::in_every_space(&kinds)].concat();
        }
    };
    kinds.iter().flat_map(|kind| spaces.iter().copied().map(kind)).collect()
}

fn likely_numbers(input: &Input, name: &Name) -> Vec<Vec<f32>> {
    let usual = USUAL_VALUES.iter().find(|(patterns, _)| name.has(patterns)).map(|(_, value)| *value);
    // An integer is taken for a switch, unless its usual value is an exponent or a number of layers.
    let is_switch = input.ty.base() == Some(Base::Bool)
        || (input.ty.base() == Some(Base::Int) && usual != Some(32.0) && usual != Some(8.0));
    let values = match () {
        _ if input.initial.is_some() => return input.initial.iter().cloned().collect(),
        _ if input.is_attribute && name.has("weight") => return vec![vec![1.0, 0.0, 0.0, 0.0]],
        _ if input.is_attribute && !name.has("col") => vec![0.0],
        _ if name.has("quat") && input.ty.size() == 4 => return vec![vec![0.0, 0.0, 0.0, 1.0]],
        _ if name.has("atten") && input.ty.size() > 2 => return vec![vec![1.0, 0.0, 0.0]],
        _ if is_switch && name.has("=num count =n nlight nr") => vec![1.0],
        _ if is_switch
            && name.has("flip invert disable debug show =no fog shadow anim skin bone wire toon") =>
        {
            vec![0.0, 1.0]
        }
        _ if is_switch && input.ty.base() == Some(Base::Int) => vec![1.0, 0.0, 2.0, 3.0, 4.0, 5.0],
        _ if is_switch || name.has("=use =has =enable") => vec![1.0, 0.0],
        _ if usual.is_none()
            && name.has("=scale")
            && !name.has("uv tex norm bump")
            && input.ty.size() == 1 =>
        {
            vec![0.05, 1.0]
        }
        _ if usual.is_none() && name.has("pos transl") => vec![0.0],
        _ => vec![usual.unwrap_or(1.0)],
    };
    let count = if input.ty.is_spatial() { 3 } else { 1 };
    values.into_iter().map(|value| vec![value; count]).collect()
}

pub fn guesses(input: &Input, pair: &Pair) -> Vec<Assignment> {
    let name = Name::new(&input.name);
    // The name of a struct or a block can mislead: `camera.model` is not a view matrix.
    let last = Name::new(input.name.rsplit('.').next().unwrap_or_default());
    let roles = match &input.ty {
        Type::Sampler(kind) => map_kinds(&name, kind, pair).into_iter().map(Role::Map).collect(),
        ty if ty.shape().1 > 1 => matrix_roles(if name.has("light shadow") { &name } else { &last })
            .into_iter()
            .map(Role::Matrix)
            .collect(),
        ty if input.is_attribute => attribute_roles(&name, ty),
        _ if last.has(COLORS) && !last.has("pos dir") => vec![Role::Numbers],
        ty if ty.is_spatial() => vector_roles(&name, ty.size()),
        _ => vec![Role::Numbers],
    };
    let numbers = likely_numbers(input, &name);
    let with_numbers = |role| {
        let count = if role == Role::Numbers { numbers.len() } else { 1 };
        numbers[..count].iter().map(move |numbers| Assignment { role, numbers: numbers.clone() })
    };
    roles.into_iter().flat_map(with_numbers).collect()
}

/// Whether the name says that a map holds heights. "disp" and "parallax" are used for depths too.
pub fn is_named_height(input: &Input) -> bool {
    Name::new(&input.name).has("height")
}
