import {
  AmbientLight,
  Color,
  Mesh,
  MeshPhongMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  PointLight,
  RepeatWrapping,
  Scene,
  SRGBColorSpace,
  TextureLoader,
  WebGLRenderer,
} from "three";

window.bench = (async () => {
  const loading = Promise.all(["color", "normal"].map((name) => new TextureLoader().loadAsync(`maps/${name}.png`)));
  const renderer = new WebGLRenderer({ antialias: false });
  renderer.setSize(960, 540);
  document.body.append(renderer.domElement);
  const [map, normalMap] = await loading;
  map.colorSpace = SRGBColorSpace;
  for (const texture of [map, normalMap]) texture.wrapS = texture.wrapT = RepeatWrapping;

  const [scene, light, camera] = [
    new Scene(),
    new PointLight(0xffffff, 4, 0, 0),
    new PerspectiveCamera(40, 960 / 540, 0.02, 1000),
  ];
  const material = new MeshPhongMaterial({ map, normalMap, shininess: 36, specular: new Color(0.02, 0.02, 0.02) });
  light.position.set(-0.9, 1.7, 1.6);
  scene.add(new Mesh(new PlaneGeometry(2, 2), material), light, new AmbientLight(0xffffff, 0.3));
  const draw = (azimuth, distance) => {
    camera.position.setFromSphericalCoords(distance, Math.PI / 2, (azimuth * Math.PI) / 180);
    camera.lookAt(0, 0, 0);
    renderer.render(scene, camera);
  };
  draw(20, 1.05);
  return { canvas: renderer.domElement, draw };
})();
