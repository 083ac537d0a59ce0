import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { pageLosses } from './page-losses.ts';

const lossesOf = (page, css) =>
  pageLosses({ page, styles: new Map([['a.css', css]]), isKept: (address) => address === 'a.css' });

describe("what an app remote loses of its app's page", () => {
  for (const [page, css, loss] of [
    [
      '<script>window.env = {  api: 1 }</script>',
      '',
      /<script> is lost: window\.env = \{ api: 1 \}/,
    ],
    ['<script type="importmap">{}</script>', '', /<script> is lost/],
    [
      '<style>.spinner{top:0}</style><link rel="stylesheet" href="a.css" media="print">',
      '',
      /<style> is lost: \.spinner/,
    ],
    [
      '<link href="https://cdn.example/a.css" rel="Stylesheet">',
      '',
      /loads https:\/\/cdn\.example\/a\.css/,
    ],
    ['<html lang="en" data-bs-theme="dark">', '', /data-bs-theme="dark" on <html>/],
    ['<body class="mat-typography">', '', /class="mat-typography" on <body>/],
    [
      '',
      '@import"https://cdn.example/font?w=4;7";',
      /imports https:\/\/cdn\.example\/font\?w=4;7,/,
    ],
    ['', 'a{top:0}html{height:100%;font-size:14px}', /root font size to 14px/],
    ['', '@media (width>0){:root,body{font-size:62.5%}}', /root font size to 62\.5%/],
    ['', 'html.dark a{top:0}:root[data-theme=dark]{top:0}', /html\.dark, :root\[data-theme=dark\]/],
  ] as const) {
    it(`names ${page || css}, and points to a frame`, () => {
      const [first, advice, ...others] = lossesOf(page, css);
      assert.match(first, loss);
      assert.match(advice, /A "frame" has its own/);
      assert.deepEqual(others, []);
    });
  }

  for (const [page, css] of [
    [
      '<html lang="en" data-beasties-container><style>a{top:0}</style><link rel="stylesheet" href="a.css" media="print" onload="">',
      '',
    ],
    [
      '<style>a{top:0}</style><link rel="stylesheet" href="a.css" media="print" data-beasties-media="all"><script>document.querySelectorAll("link[data-beasties-media]")</script>',
      '',
    ],
    ['<script type="application/ld+json">{}</script><style> </style><body class="">', ''],
    ['', 'html{font-size:100%;--font-size:14px}body,.html{font-size:14px}'],
    ['', '/* html{font-size:14px} */.card-body.wide,tbody.wide{background:url(body.png)}'],
  ]) {
    it(`says nothing of ${page || css}`, () => assert.deepEqual(lossesOf(page, css), []));
  }
});
