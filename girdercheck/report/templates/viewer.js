// Painted back to front on a plain canvas, so that it needs no WebGL.
for (const figure of document.querySelectorAll("figure.viewer")) {
  const data = JSON.parse(figure.querySelector("script").textContent);
  const [canvas, choice, slider, legend] = ["canvas", "select", "input", "output"].map((tag) => figure.querySelector(tag));
  const decode = (text, Type) => new Type(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
  const meshes = data.meshes.map((mesh) => ({ points: decode(mesh.points, Float32Array), quads: decode(mesh.quads, Uint32Array) }));
  const views = data.views.map((view) => ({ ...view, ...meshes[view.mesh], moved: decode(view.moved, Int16Array), shade: decode(view.shade, Uint8Array) }));
  views.forEach((view) => choice.add(new Option(view.name)));
  const pen = canvas.getContext("2d");
  let yaw = 2.6, pitch = 0.42, zoom = 1, panX = 0, panY = 0, waiting = false;

  function draw() {
    waiting = false;
    const { points, quads, moved, shade, range } = views[choice.selectedIndex];
    const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
    const amount = (slider.value * data.amplitude) / 32767, scale = zoom * data.fit * canvas.width;
    const screen = new Float32Array(points.length);
    for (let n = 0; n < points.length; n += 3) {
      const [x, y, z] = [0, 1, 2].map((axis) => points[n + axis] + amount * moved[n + axis]);
      const away = x * sy + y * cy;
      screen[n] = canvas.width / 2 + panX + scale * (x * cy - y * sy);
      screen[n + 1] = canvas.height / 2 + panY - scale * (z * cp + away * sp);
      screen[n + 2] = away * cp - z * sp;
    }
    const corners = (face) => [0, 1, 2, 3].map((k) => 3 * quads[4 * face + k]);
    const depth = Array.from(shade, (_, face) => corners(face).reduce((sum, n) => sum + screen[n + 2], 0));
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.strokeStyle = "rgba(0, 0, 0, 0.22)";
    for (const face of [...depth.keys()].sort((a, b) => depth[b] - depth[a])) {
      pen.beginPath();
      for (const n of corners(face)) pen.lineTo(screen[n], screen[n + 1]);
      pen.closePath();
      pen.fillStyle = data.colours[shade[face]];
      pen.fill();
      pen.stroke();
    }
    data.colours.forEach((colour, n) => { pen.fillStyle = colour; pen.fillRect(20 + 8 * n, canvas.height - 34, 8, 16); });
    pen.fillStyle = "#1c2228";
    pen.font = "18px sans-serif";
    pen.fillText(range, 20, canvas.height - 42);
    legend.textContent = `View from ${Math.round((yaw * 180) / Math.PI)}°, ${Math.round((pitch * 180) / Math.PI)}°.`;
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }
  canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
  canvas.addEventListener("pointermove", (event) => {
    if (!event.buttons) return;
    if (event.shiftKey) [panX, panY] = [panX + event.movementX, panY + event.movementY];
    else [yaw, pitch] = [yaw + event.movementX / 200, pitch + event.movementY / 200];
    redraw();
  });
  canvas.addEventListener("wheel", (event) => { event.preventDefault(); zoom *= Math.exp(-event.deltaY / 600); redraw(); }, { passive: false });
  canvas.addEventListener("keydown", (event) => {
    const turn = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!turn) return;
    event.preventDefault();
    [yaw, pitch] = [yaw + turn[0] / 10, pitch + turn[1] / 10];
    redraw();
  });
  choice.addEventListener("change", redraw);
  slider.addEventListener("input", redraw);
  draw();
}
