/* global confirm, document */
import { createApp, h, ref, Teleport } from 'vue';
import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router';
import './dialog.css';

const style = document.head.appendChild(document.createElement('style'));
style.textContent = 'a, .dialog { word-spacing: 7px }';

const screen = (name) => ({ render: () => h('h1', `${name} in Vue`) });

function setup() {
  const isOpen = ref(false);
  return () => [
    h(RouterView),
    h(RouterLink, { to: '/prices' }, () => 'To the prices'),
    h(RouterLink, { to: '/draft' }, () => 'To the draft'),
    h('a', { href: '#end' }, 'To the end'),
    h('button', { onClick: () => (isOpen.value = true) }, 'Open'),
    h('p', { id: 'end' }, 'The end'),
    isOpen.value &&
      h(Teleport, { to: 'body' }, h('div', { class: 'dialog', role: 'dialog' }, 'Sure?')),
  ];
}

export function mount(element, host) {
  const router = createRouter({
    history: createWebHistory(host.href(host.basePath)),
    routes: [
      { path: '/orders', component: screen('Orders') },
      { path: '/prices', component: screen('Prices') },
      {
        path: '/draft',
        component: { ...screen('Draft'), beforeRouteLeave: () => confirm('Leave the draft?') },
      },
      { path: '/:unknown(.*)*', redirect: () => '/orders' },
    ],
  });
  const app = createApp({ setup }).use(router);
  app.mount(element);
  return () => app.unmount();
}
